import { Mark } from '@renderer/ui/mark';
import { isActive } from '@shared/alarms/alarm';
import { IconAlertTriangleFilled } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useAlarms } from './alarm-store';

/** Beside a device's state, which tells of lost communication already. */
export function AlarmMark({ deviceId }: { readonly deviceId: string }): ReactNode {
  const inAlarm = useAlarms(({ byDevice }) =>
    byDevice.get(deviceId)?.some((alarm) => isActive(alarm) && alarm.kind !== 'communication'),
  );
  if (!inAlarm) return null;
  return (
    <Mark tone="danger" icon={IconAlertTriangleFilled}>
      Alarm
    </Mark>
  );
}
