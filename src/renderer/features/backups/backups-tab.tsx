import type { DeviceProps } from '@renderer/shell/screen-types';
import type { ReactNode } from 'react';
import { BackupBrowser } from './backup-browser';

export default function BackupsTab({ device }: DeviceProps): ReactNode {
  return <BackupBrowser key={device.id} device={device} />;
}
