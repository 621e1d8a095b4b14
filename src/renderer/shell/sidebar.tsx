import { Button, Group, Text } from '@mantine/core';
import { openDeviceDialog } from '@renderer/features/devices/device-dialog';
import { DemoButton } from '@renderer/features/welcome/demo';
import { useLocked } from '@renderer/state/lock';
import { pageHref } from '@renderer/state/route';
import { useDevices } from '@renderer/state/site';
import { SearchField } from '@renderer/ui/search-field';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { useShownRoute } from './current-screen';
import { PortList } from './port-list';
import { SITE_PAGES } from './screens';
import classes from './shell.module.css';

/** Up to this many devices fit without scrolling far. */
const FEW_DEVICES = 10;

export function Sidebar(): ReactNode {
  const route = useShownRoute();
  const locked = useLocked();
  const hasMany = useDevices().length > FEW_DEVICES;
  const [query, setQuery] = useState('');
  const pages = SITE_PAGES.filter(({ engineerOnly }) => !(locked && engineerOnly));
  return (
    <>
      {pages.length > 0 && (
        <div className={classes.pages}>
          {pages.map(({ id, label, icon: Symbol }) => (
            <a
              key={id}
              className={classes.link}
              href={pageHref(id)}
              aria-current={route.kind === 'page' && route.id === id ? 'page' : undefined}
            >
              <Symbol size={16} aria-hidden />
              <span className={classes.name}>{label}</span>
            </a>
          ))}
        </div>
      )}
      <Group justify="space-between" gap={6} wrap="nowrap" px={10} pt={8} pb={4}>
        {hasMany ? (
          <SearchField label="Find a device" size="xs" flex={1} value={query} onChange={setQuery} />
        ) : (
          <Text fw={600} c="dimmed">
            Devices
          </Text>
        )}
        {!locked && (
          <Button
            size="xs"
            px={8}
            variant="default"
            aria-label="Add a device"
            leftSection={<IconPlus size={14} aria-hidden />}
            onClick={() => openDeviceDialog()}
          >
            Add
          </Button>
        )}
      </Group>
      <PortList route={route} query={hasMany ? query : ''} />
      {!locked && <DemoButton className={classes.footer} />}
    </>
  );
}
