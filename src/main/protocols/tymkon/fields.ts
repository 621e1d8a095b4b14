import type { Raw } from '@shared/devices/rules';
import { stateOf, ZONE_MODE } from '@shared/devices/tymkon/facts';
import { rawOf, type Fault, type Sample, type Samples } from '@shared/values/reading';
import {
  digits,
  FLAG,
  flagCharacter,
  NIBBLE,
  nibbles,
  PRINTABLE,
  readFlags,
  readNibbles,
  readTemperatureWord,
  TEMPERATURE,
  temperatureWord,
} from './characters';

type Entry = readonly [key: string, sample: Sample];

/** Some characters of a reply, and the parameters that they carry. */
export interface Field {
  readonly width: number;
  /** There is no checksum, so the shape of each field is all that shows damage. */
  readonly pattern: string;
  read(text: string): Entry[];
  write(samples: Samples): string;
}

const numberAt = (samples: Samples, key: string): number => Number(rawOf(samples.get(key)) ?? 0);

function single(
  key: string,
  width: number,
  pattern: string,
  read: (text: string) => Raw,
  write: (raw: Raw) => string,
): Field {
  return {
    width,
    pattern,
    read: (text) => [[key, { raw: read(text) }]],
    write: (samples) => write(rawOf(samples.get(key)) ?? ''),
  };
}

export function decimal(key: string, width: number): Field {
  return single(key, width, `\\d{${width}}`, Number, (raw) => digits(Number(raw), width));
}

export function mask(key: string, width: number): Field {
  const write = (raw: Raw): string => nibbles(Number(raw), width);
  return single(key, width, `${NIBBLE}{${width}}`, readNibbles, write);
}

export function flags(key: string): Field {
  return single(key, 1, FLAG, readFlags, (raw) => flagCharacter(Number(raw)));
}

/** The manual does not say what cleared text holds, so zero bytes pass for spaces. */
export function text(key: string, width: number): Field {
  const read = (field: string): string => field.replaceAll('\0', ' ').trim();
  return single(key, width, `[\\0 -~]{${width}}`, read, (raw) => String(raw).padEnd(width));
}

/** hhmmss, as seconds. */
export function duration(key: string): Field {
  return single(key, 6, '\\d\\d[0-5]\\d[0-5]\\d', readClockDigits, (raw) =>
    clockDigits(Number(raw)),
  );
}

export function readClockDigits(text: string): number {
  return Number(text.slice(0, 2)) * 3600 + Number(text.slice(2, 4)) * 60 + Number(text.slice(4));
}

export function clockDigits(seconds: number): string {
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => digits(Math.floor(part), 2))
    .join('');
}

/** Tymkon manual 7.2.1, as "0045 13:30:00". The tenths are dropped. */
export const TIMESTAMP = single(
  'clock',
  11,
  '\\d{4}[0-2]\\d[0-5]\\d[0-5]\\d\\d',
  (field) => field.replace(/^(.{4})(..)(..)(..).$/, '$1 $2:$3:$4'),
  (raw) => String(raw).replace(/\D/g, '').padEnd(11, '0'),
);

/** Tymkon manual 7.2.2: ">" marks a value above 99.9, and what follows it may be garbage. */
export function analogInput(key: string): Field {
  return {
    width: 3,
    pattern: '(?:\\d{3}|>[^]{2})',
    read: (field) => [[key, field[0] === '>' ? { fault: 'over-range' } : { raw: Number(field) }]],
    write: (samples) => {
      const counts = numberAt(samples, key);
      return counts > 999 ? `>${digits(counts % 100, 2)}` : digits(counts, 3);
    },
  };
}

/** A flagged word whose "value present" bit is clear. */
const NO_TEMPERATURE = '4000';

function readTemperature(field: string, absent: Fault): Sample {
  const value = /^[01]/.test(field) ? Number(field) : readTemperatureWord(field)?.value;
  return value === undefined ? { fault: absent } : { raw: value };
}

function writeTemperature(samples: Samples, key: string): string {
  if (rawOf(samples.get(key)) === undefined) return NO_TEMPERATURE;
  const value = numberAt(samples, key);
  return value < 0 ? temperatureWord({ value, mode: 'spike' }) : digits(value, 4);
}

function temperature(key: string, absent: Fault): Field {
  return {
    width: 4,
    pattern: TEMPERATURE,
    read: (field) => [[key, readTemperature(field, absent)]],
    write: (samples) => writeTemperature(samples, key),
  };
}

export const setpoint = (key: string): Field => temperature(key, 'not-running');
export const actual = (key: string): Field => temperature(key, 'sensor-fault');

/** In the order of the codes of `ZONE_MODE`. */
const ZONE_FLAGS = '?SP+-';

/** Tymkon manual 7.2.5: the kind of setpoint, the setpoint, and both thermocouples. */
export function extendedZone(zone: string): Field {
  return {
    width: 13,
    pattern: `(?:\\?${PRINTABLE}{4}|[SP+-]${TEMPERATURE})${TEMPERATURE}${TEMPERATURE}`,
    read(field) {
      const mode = ZONE_FLAGS.indexOf(field.charAt(0));
      const spike = readTemperature(field.slice(5, 9), 'sensor-fault');
      const profile = readTemperature(field.slice(9), 'sensor-fault');
      const sv: Sample =
        mode === ZONE_MODE.none
          ? { fault: 'not-running' }
          : readTemperature(field.slice(1, 5), 'not-running');
      return [
        [`${zone}.mode`, { raw: mode }],
        [`${zone}.sv`, sv],
        [`${zone}.spike`, spike],
        [`${zone}.profile`, profile],
        [`${zone}.pv`, mode === ZONE_MODE.profile ? profile : spike],
      ];
    },
    write: (samples) =>
      ZONE_FLAGS.charAt(numberAt(samples, `${zone}.mode`)) +
      ['sv', 'spike', 'profile']
        .map((part) => writeTemperature(samples, `${zone}.${part}`))
        .join(''),
  };
}

const FLAG_BYTES = [0, 1, 2, 3];

/** Tymkon manual 7.2.3. */
export const STATUS_FLAGS: Field = {
  width: 4,
  pattern: `${FLAG}{4}`,
  read(field) {
    const status = FLAG_BYTES.reduce((all, at) => all | (readFlags(field, at) << (8 * at)), 0);
    return [
      ['status', { raw: status }],
      ['state', { raw: stateOf(status) }],
    ];
  },
  write: (samples) =>
    FLAG_BYTES.map((at) => flagCharacter(numberAt(samples, 'status') >> (8 * at))).join(''),
};

const DISPLAY_BITS = 0b111;

/** Tymkon manual 7.2.6: the first byte of an output function. */
export function outputFunction(output: string): Field {
  return {
    width: 1,
    pattern: FLAG,
    read: (field) => [
      [`${output}.config`, { raw: readFlags(field) & ~DISPLAY_BITS }],
      [`${output}.display`, { raw: readFlags(field) & DISPLAY_BITS }],
    ],
    write: (samples) =>
      flagCharacter(numberAt(samples, `${output}.config`) | numberAt(samples, `${output}.display`)),
  };
}
