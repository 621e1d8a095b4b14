import type { Raw } from '../devices/rules';

export const QUALITIES = [
  'good',
  'over-range',
  'under-range',
  'sensor-fault',
  'not-running',
  'not-fitted',
  'stale',
  'no-reply',
] as const;
export type Quality = (typeof QUALITIES)[number];
export type Fault = Exclude<Quality, 'good'>;

export const FAULT_TEXTS: Readonly<Record<Fault, string>> = {
  'over-range': 'Over range or broken sensor',
  'under-range': 'Under range',
  'sensor-fault': 'Sensor fault',
  'not-running': 'Not running',
  'not-fitted': 'Not fitted',
  stale: 'Stale',
  'no-reply': 'No reply',
};

/** What a driver got for one parameter, before any scaling. */
export type Sample =
  | {
      readonly raw: Raw;
      /** Where the reply prints a decimal point: "12.30" is raw 1230 with 2 decimals. */
      readonly decimals?: number;
    }
  | { readonly fault: Fault; readonly reason?: string };

/** Samples by parameter key. A `Map` is one. */
export interface Samples {
  get(key: string): Sample | undefined;
}

export function rawOf(sample: Sample | undefined): Raw | undefined {
  return sample && 'raw' in sample ? sample.raw : undefined;
}

export function isNotFitted(sample: Sample | undefined): boolean {
  return sample !== undefined && 'fault' in sample && sample.fault === 'not-fitted';
}

/** A value as people and scripts see it. */
export interface Reading {
  readonly quality: Quality;
  /**
   * Null unless the quality is good. A number in engineering units, the code of a choice, the
   * word of flags, a time in seconds, or text.
   */
  readonly value: number | string | null;
  readonly raw: Raw | null;
  readonly unit: string;
  /** For display, without the unit: "14.50", "Off", "1:30", "Under range". */
  readonly text: string;
  /** The decimals or the time unit are not known, so the value is raw counts. */
  readonly unscaled?: true;
  /** What the device said, where it would not give the value. */
  readonly reason?: string;
}

export type Readings = Readonly<Record<string, Reading>>;

export function faultReading(fault: Fault, unit = '', reason?: string): Reading {
  const reading = { quality: fault, value: null, raw: null, unit, text: FAULT_TEXTS[fault] };
  return reason === undefined ? reading : { ...reading, reason };
}

/** "14.50 °C", "Off", "1:30 h:mm", "250 counts". */
export function readingText({ quality, text, unit }: Reading): string {
  if (quality !== 'good' || unit === '' || !/^-?\d/.test(text)) return text;
  return `${text} ${unit}`;
}

/** Looks in each in turn. */
export function layered(...layers: readonly Samples[]): Samples {
  return {
    get(key: string): Sample | undefined {
      for (const layer of layers) {
        const sample = layer.get(key);
        if (sample) return sample;
      }
      return undefined;
    },
  };
}
