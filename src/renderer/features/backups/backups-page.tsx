import { Page } from '@renderer/ui/page';
import type { ReactNode } from 'react';
import { BackupBrowser } from './backup-browser';

export default function BackupsPage(): ReactNode {
  return (
    <Page
      title="Backups"
      description="One is also taken before the first change to a device each day, and before each restore."
    >
      <BackupBrowser />
    </Page>
  );
}
