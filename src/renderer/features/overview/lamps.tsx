import { VisuallyHidden } from '@mantine/core';
import type { Tone } from '@renderer/ui/mark';
import type { Lamp } from '@shared/devices/model';
import type { ModelView } from '@shared/devices/view';
import type { Readings } from '@shared/values/reading';
import { holdsInReadings } from '@shared/values/resolve';
import {
  IconAlertTriangleFilled,
  IconCircle,
  IconCircleFilled,
  IconQuestionMark,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './overview.module.css';

const TONES: Readonly<Record<Lamp['tone'], Tone>> = {
  normal: 'info',
  notice: 'warning',
  alarm: 'danger',
};

function LampItem({
  lamp,
  lit,
}: {
  readonly lamp: Lamp;
  readonly lit: boolean | undefined;
}): ReactNode {
  const litIcon = lamp.tone === 'alarm' ? IconAlertTriangleFilled : IconCircleFilled;
  const [Symbol, state] =
    lit === undefined
      ? [IconQuestionMark, 'not known']
      : lit
        ? [litIcon, 'on']
        : [IconCircle, 'off'];
  return (
    <li
      className={classes.lamp}
      data-tone={lit ? TONES[lamp.tone] : undefined}
      title={`${lamp.label}: ${state}`}
    >
      <Symbol size={12} aria-hidden />
      {lamp.label}
      <VisuallyHidden>: {state}</VisuallyHidden>
    </li>
  );
}

export function Lamps({
  view,
  readings,
  litOnly,
}: {
  readonly view: ModelView;
  readonly readings: Readings;
  /** For a model with too many lamps to show them all. */
  readonly litOnly?: boolean;
}): ReactNode {
  const lamps = view.model.overview.lamps
    .filter(({ when }) => view.canRead(when.key) && readings[when.key]?.quality !== 'not-fitted')
    .filter(({ when }) => !litOnly || holdsInReadings(when, view, readings));
  return (
    <ul className={classes.lamps}>
      {lamps.map((lamp, index) => (
        <LampItem key={index} lamp={lamp} lit={holdsInReadings(lamp.when, view, readings)} />
      ))}
    </ul>
  );
}
