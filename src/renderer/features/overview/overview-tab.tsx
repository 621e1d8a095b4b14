import { OVERVIEWS } from '@renderer/shell/screens';
import type { DeviceProps } from '@renderer/shell/screen-types';
import type { ReactNode } from 'react';
import { About } from './about';
import { Commands } from './commands';
import { LiveValues } from './live-values';

export default function OverviewTab(props: DeviceProps): ReactNode {
  const Live = OVERVIEWS[props.view.model.overview.kind] ?? LiveValues;
  return (
    <>
      <Live {...props} />
      <Commands {...props} />
      <About {...props} />
    </>
  );
}
