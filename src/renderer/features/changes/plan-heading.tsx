import { Group, Text } from '@mantine/core';
import { useWhereabouts } from '@renderer/features/devices/use-whereabouts';
import { SimulatedMark } from '@renderer/ui/device-marks';
import { ErrorNotice } from '@renderer/ui/notice';
import type { ChangePlan } from '@shared/changes/plan';
import type { ReactNode } from 'react';
import type { Unplanned } from './confirm-change';

export function PlanHeading({ plan }: { readonly plan: ChangePlan }): ReactNode {
  return (
    <Group gap="xs">
      <Text fw={700} size="md">
        {plan.deviceName}
      </Text>
      <Text c="dimmed">{useWhereabouts(plan.deviceId)}</Text>
      {plan.simulated && <SimulatedMark />}
    </Group>
  );
}

export function UnplannedNotices({ items }: { readonly items: readonly Unplanned[] }): ReactNode {
  return items.map(({ deviceName, error }, index) => (
    <ErrorNotice key={index} title={`${deviceName} is left as it is`} error={error} />
  ));
}
