import type { ModelView } from '@shared/devices/view';
import type { SiteDevice, SitePort } from '@shared/site/site';
import type { Icon } from '@tabler/icons-react';
import type { ComponentType } from 'react';

export interface DeviceProps {
  readonly device: SiteDevice;
  readonly view: ModelView;
}

export interface PortProps {
  readonly port: SitePort;
}

export type PageGroup = 'watch' | 'commission' | 'edit' | 'app';

export interface SitePage {
  /** Its route is `#/id`. */
  readonly id: string;
  readonly group: PageGroup;
  readonly label: string;
  readonly icon: Icon;
  readonly component: ComponentType;
  /** Hidden while operator mode is locked. */
  readonly engineerOnly?: boolean;
}

export interface DeviceTab {
  readonly id: string;
  readonly label: string;
  readonly component: ComponentType<DeviceProps>;
  /** Judged by the declaration. Without it, every device has the tab. */
  readonly shown?: (view: ModelView) => boolean;
  /** Beside the label, such as a count. */
  readonly badge?: ComponentType<DeviceProps>;
}
