import { Group, Text } from '@mantine/core';
import type { DeviceProps } from '@renderer/shell/screen-types';
import { useStatus } from '@renderer/state/site';
import { ChoiceField } from '@renderer/ui/choice-field';
import { EmptyState } from '@renderer/ui/empty-state';
import { Panel } from '@renderer/ui/panel';
import { ReadingValue } from '@renderer/ui/reading-value';
import { IconChartLine } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { LONGEST_SPAN_MS, useLivePoints } from './live-points';
import { TrendChart, type Pen } from './trend-chart';

const MINUTE_MS = 60_000;
const SPANS = [MINUTE_MS, 2 * MINUTE_MS, 5 * MINUTE_MS, LONGEST_SPAN_MS];
const DASHES = [undefined, '8 4', '2 3', '10 3 2 3'];

export default function TrendTab({ device, view }: DeviceProps): ReactNode {
  const [chosenSpan, setSpan] = useState<number>();
  const points = useLivePoints((all) => all[device.id]) ?? [];
  const readings = useStatus(device.id)?.values ?? {};
  const pens = view.model.overview.values
    .filter(({ key }) => view.canRead(key) && view.parameter(key).kind === 'number')
    .map(({ key, label }, index): Pen => ({
      key,
      label,
      unit: readings[key]?.unit ?? '',
      colour: `var(--ld-pen-${(index % 8) + 1})`,
      dashes: DASHES[index % DASHES.length],
      stepped: key === 'sv',
    }));
  const to = points.at(-1)?.time ?? 0;
  // Until the user chooses, the span grows with what has been collected.
  const collected = to - (points[0]?.time ?? 0);
  const span = chosenSpan ?? SPANS.find((ms) => ms >= collected) ?? LONGEST_SPAN_MS;
  const shown = points.filter(({ time }) => time >= to - span);
  const hasValues = shown.some(({ values }) => pens.some(({ key }) => key in values));
  return (
    <Panel fill>
      <Group gap="xl">
        {pens.map(({ key, label, colour, dashes }) => (
          <Group key={key} gap="xs" role="group" aria-label={label}>
            <svg width={28} height={4} aria-hidden>
              <path d="M0 2H28" stroke={colour} strokeWidth={2} strokeDasharray={dashes} />
            </svg>
            <Text fw={600}>{label}</Text>
            <ReadingValue reading={readings[key]} size="1.4rem" />
          </Group>
        ))}
        <ChoiceField
          aria-label="Time span"
          ml="auto"
          size="xs"
          value={span}
          options={SPANS}
          labelOf={(ms) => `Last ${ms / MINUTE_MS} min`}
          onChange={setSpan}
        />
      </Group>
      {hasValues ? (
        <TrendChart pens={pens} points={shown} from={to - span} to={to} />
      ) : (
        <EmptyState icon={IconChartLine} title="No values yet">
          The trend starts as soon as the device gives a good value.
        </EmptyState>
      )}
    </Panel>
  );
}
