import { Button } from '@mantine/core';
import { call } from '@renderer/api/client';
import { HOME_HREF, navigate } from '@renderer/state/route';
import { useSite } from '@renderer/state/site';
import { attempt } from '@renderer/ui/notify';
import { isSimulated } from '@shared/site/site';
import { IconDoorExit, IconFlask } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export function startDemo(): void {
  attempt('The demo plant did not start', () => call('demo.start', {}));
}

function stopDemo(): void {
  attempt('The demo plant did not stop', async () => {
    await call('demo.stop', {});
    navigate(HOME_HREF);
  });
}

/** The way into and out of the demo. An empty site has the first-start page instead. */
export function DemoButton({ className }: { readonly className?: string }): ReactNode {
  const { ports, devices } = useSite((state) => state.site);
  const running = ports.some(({ path }) => isSimulated(path));
  if (!running && devices.length === 0) return null;
  const Symbol = running ? IconDoorExit : IconFlask;
  return (
    <div className={className}>
      <Button
        fullWidth
        size="xs"
        variant="default"
        leftSection={<Symbol size={14} aria-hidden />}
        onClick={running ? stopDemo : startDemo}
      >
        {running ? 'Leave the demo' : 'Add the demo plant'}
      </Button>
    </div>
  );
}
