import { useIntersection } from '@mantine/hooks';
import { useAlarms } from '@renderer/features/alarms/alarm-store';
import { deviceHref } from '@renderer/state/route';
import { useSite, useStatus, viewOfDevice } from '@renderer/state/site';
import { SimulatedMark, StateMark, useIsLive } from '@renderer/ui/device-marks';
import { msBetween } from '@shared/elapsed';
import { isActive } from '@shared/alarms/alarm';
import { isSimulated, type SiteDevice } from '@shared/site/site';
import { IconAlertTriangleFilled } from '@tabler/icons-react';
import { memo, type ReactNode } from 'react';
import classes from './dashboard.module.css';
import { Sparkline, type SparklineProps } from './sparkline';
import { activityText, ageText } from './tile-text';
import { LargeValues, TimerValues } from './tile-values';

interface TileProps extends SparklineProps {
  readonly device: SiteDevice;
}

function Age({ deviceId }: { readonly deviceId: string }): ReactNode {
  const text = useSite(({ statuses, arrivals, now }) => {
    const [status, arrival] = [statuses[deviceId], arrivals[deviceId]];
    if (!arrival || status?.answeredAt === undefined) return 'No value yet';
    return ageText(Math.max(0, status.time - status.answeredAt) + msBetween(arrival, now));
  });
  return <span className={classes.age}>{text}</span>;
}

function Body({ device, trace, range }: TileProps): ReactNode {
  const view = viewOfDevice(device);
  const readings = useStatus(device.id)?.values ?? {};
  const activity = activityText(view, readings);
  return (
    <>
      {view.model.overview.kind === 'timers' ? (
        <TimerValues view={view} readings={readings} />
      ) : (
        <>
          <LargeValues view={view} readings={readings} />
          <Sparkline trace={trace} range={range} />
        </>
      )}
      <p className={classes.activity} title={activity}>
        {activity}
      </p>
      <div className={classes.foot}>
        <StateMark deviceId={device.id} />
        {isSimulated(device.port) && <SimulatedMark />}
        <Age deviceId={device.id} />
      </div>
    </>
  );
}

/** Only a tile that is in sight follows the polls, so the cost does not grow with the site. */
export const Tile = memo(function Tile(props: TileProps): ReactNode {
  const { id, name } = props.device;
  const { ref, entry } = useIntersection<HTMLLIElement>();
  const live = useIsLive(id);
  const alarm = useAlarms(({ byDevice }) => {
    const [first, ...others] = byDevice.get(id)?.filter(isActive) ?? [];
    return first && (others.length > 0 ? `${others.length + 1} alarms: ${first.text}` : first.text);
  });
  return (
    <li
      ref={ref}
      className={classes.tile}
      aria-label={name}
      data-live={live}
      data-alarm={alarm && true}
    >
      <div className={classes.head}>
        <a href={deviceHref(id)} title={alarm ? `${name}: ${alarm}` : name}>
          {name}
        </a>
        {alarm && (
          <p className={classes.alarm}>
            <IconAlertTriangleFilled size="1em" role="img" aria-label="Alarm" /> {alarm}
          </p>
        )}
      </div>
      {entry?.isIntersecting && <Body {...props} />}
    </li>
  );
});
