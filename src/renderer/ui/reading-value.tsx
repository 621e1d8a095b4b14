import { readingText, type Quality, type Reading } from '@shared/values/reading';
import type { CSSProperties, ReactNode } from 'react';
import type { Tone } from './mark';
import classes from './ui.module.css';

const TONES: Readonly<Record<Quality, Tone | undefined>> = {
  good: undefined,
  'over-range': 'danger',
  'under-range': 'danger',
  'sensor-fault': 'danger',
  'no-reply': 'warning',
  stale: 'warning',
  'not-running': 'neutral',
  'not-fitted': 'neutral',
};

const UNSCALED = 'Unscaled: set the decimals or the time unit in the device’s settings.';

interface ReadingValueProps {
  /** Left out until it has been read. */
  readonly reading: Reading | null | undefined;
  /** The height of large digits, as a CSS length. Without it, it runs with the text. */
  readonly size?: string;
}

/** A value with its unit, or in words why there is none. */
export function ReadingValue({ reading, size }: ReadingValueProps): ReactNode {
  const text = reading?.text ?? '–';
  const isNumber = reading?.quality === 'good' && /^-?\d[\d.:]*$/.test(text);
  const unit = reading && readingText(reading) !== text ? reading.unit : '';
  return (
    <span
      className={classes.reading}
      data-large={size && true}
      data-tone={reading ? TONES[reading.quality] : 'neutral'}
      data-quality={reading?.quality}
      style={size ? ({ '--digits': size } as CSSProperties) : undefined}
      title={reading?.unscaled ? UNSCALED : reading?.reason}
    >
      <span className={size && (isNumber ? classes.digits : classes.words)}>{text}</span>
      {unit && (
        <span className={classes.unit}> {reading?.unscaled ? 'unscaled counts' : unit}</span>
      )}
    </span>
  );
}
