import { ReadingValue } from '@renderer/ui/reading-value';
import type { ModelView } from '@shared/devices/view';
import type { Readings } from '@shared/values/reading';
import type { ReactNode } from 'react';
import classes from './dashboard.module.css';
import { isTimerRunning } from './tile-text';

interface ValuesProps {
  readonly view: ModelView;
  readonly readings: Readings;
}

/** The minutes left on each timer. One that is not running shows a dash. */
export function TimerValues({ view, readings }: ValuesProps): ReactNode {
  const { values } = view.model.overview;
  const first = readings[values[0]?.key ?? ''];
  if (first?.quality !== 'good') return <ReadingValue reading={first} size="3.1em" />;
  return (
    <dl className={classes.timers}>
      {values.map(({ key, label }, timer) => (
        <div
          key={key}
          data-tone={isTimerRunning(readings, timer) ? 'info' : 'neutral'}
          title={`${label}: minutes left`}
        >
          <dt>T{timer}</dt>
          <dd>{isTimerRunning(readings, timer) ? readings[key]?.text : '–'}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The first of the Overview's values large, and the next two below it. */
export function LargeValues({ view, readings }: ValuesProps): ReactNode {
  const shown = view.model.overview.values.filter(({ key }) => view.canRead(key)).slice(0, 3);
  return (
    <dl className={classes.values}>
      {shown.map(({ key, label }, index) => (
        <div key={key}>
          <dt>{label}</dt>
          <dd>
            <ReadingValue reading={readings[key]} size={index === 0 ? '3.1em' : '1.5em'} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
