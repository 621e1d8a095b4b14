/**
 * How SR25 mode writes values (SR253 manual 7-8). Each field gives and takes the raw value of the
 * standard protocol, so that a parameter means the same in both.
 */
import type { Fault, Sample } from '@shared/values/reading';
import {
  flagsOf,
  parseCounts,
  printSize,
  signOf,
  valuesOfFlags,
  type Field,
} from '../command-text';

/** A field that may take up several places between commas. */
export interface Sr25Field extends Field {
  readonly places?: number;
}

const FAULTS: readonly (readonly [start: string, fault: Fault])[] = [
  ['+HH', 'over-range'],
  ['-LL', 'under-range'],
  ['+DH', 'over-range'],
  ['-DL', 'under-range'],
  ['B.B', 'sensor-fault'],
  ['B.C', 'sensor-fault'],
  // The manual does not say how SR25 mode sends the display's dashes for "no heater current".
  ['---', 'not-running'],
];

export function printFault(fault: Fault, field: Field): string {
  const [start = '---'] = FAULTS.find(([, meant]) => meant === fault) ?? [];
  return start.padEnd(field.print(0, 0).length, '-');
}

function parseNumber(text: string): Sample | undefined {
  const [, fault] = FAULTS.find(([start]) => text.startsWith(start)) ?? [];
  if (fault) return { fault };
  return /^OFF[ _]*$/.test(text) ? { raw: 0 } : parseCounts(text.trim());
}

/** A number whose point follows the input range. `X` is a digit or the point, `S` the sign. */
export function ranged(picture: 'SXXXXX' | 'XXXXX' | 'XXXXXX'): Field {
  const signed = picture.startsWith('S');
  return {
    followsRange: true,
    parse: parseNumber,
    print(raw, decimals) {
      const counts = Number(raw);
      if (!signed) return printSize(counts, decimals, picture.length);
      return signOf(counts) + printSize(counts, decimals, Math.abs(counts) > 10_000 ? 6 : 5);
    },
  };
}

/** A number as the manual pictures it, such as `SNN.N`. Its raw value has `rawDecimals`. */
export function fixed(picture: string, rawDecimals?: number): Field {
  const [, fraction = ''] = picture.split('.');
  const kept = rawDecimals ?? fraction.length;
  const sign = picture.startsWith('S') ? 1 : 0;
  return {
    parse(text) {
      const sample = parseNumber(text);
      if (!sample || 'fault' in sample) return sample;
      const missing = kept - (sample.decimals ?? 0);
      return missing < 0 ? undefined : { raw: Number(sample.raw) * 10 ** missing };
    },
    print(raw) {
      const size = Math.round(Math.abs(Number(raw)) / 10 ** (kept - fraction.length));
      const digits = printSize(size, fraction.length, picture.length - sign);
      return sign ? signOf(Math.sign(Number(raw)) * size) + digits : digits;
    },
  };
}

/** Codes that differ from the standard protocol's. `standard` lists those from SR25's code 0. */
export function recoded(picture: string, standard: readonly (number | undefined)[]): Field {
  return {
    parse(text) {
      const raw = /^\d+$/.test(text) ? standard[Number(text)] : undefined;
      return raw === undefined ? undefined : { raw };
    },
    print(raw) {
      const code = standard.indexOf(Number(raw));
      return code < 0 ? '' : String(code).padStart(picture.length, '0');
    },
  };
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, code) => code);

export function countedFromOne(count: number): Field {
  return recoded('NN', [undefined, ...upTo(count)]);
}

export const REMOTE_SV = 10;
export const SV_NUMBER = recoded('NN', [REMOTE_SV, ...upTo(10)]);

export function flagPlaces(places: number): Sr25Field {
  return {
    places,
    parse: (text) =>
      /^[01]?(,[01]?)*$/.test(text) ? { raw: flagsOf(text.split(',')) } : undefined,
    print: (raw) => valuesOfFlags(raw, places).join(','),
  };
}

/** 7-9 (17): a switch and a time, where the standard protocol has 0 for off. */
export const DISPLAY_RETURN: Sr25Field = {
  places: 2,
  parse(text) {
    if (/^N(,\d+)?$/.test(text)) return { raw: 0 };
    const [, seconds] = /^Y?,(\d+)$/.exec(text) ?? [];
    return seconds === undefined ? undefined : { raw: Number(seconds) };
  },
  print: (raw) => (raw === 0 ? 'N' : `Y,${printSize(Number(raw), 0, 3)}`),
};

/** 7-11 (2): KIND and MODE as the two digits of one code. Only KIND 0 to 2 have a MODE. */
export const EVENT_KIND: Sr25Field = {
  places: 2,
  parse(text) {
    const [, kind, mode = kind === '0' ? '4' : '0'] = /^(\d)(?:,(\d))?$/.exec(text) ?? [];
    if (kind === undefined) return undefined;
    // For PV and SV, MODE 1 is the same as 0, and 3 as 2.
    return { raw: Number(kind) * 10 + (kind === '0' ? Number(mode) : Number(mode) & ~1) };
  },
  print(raw) {
    const kind = Math.floor(Number(raw) / 10);
    return kind <= 2 ? `${kind},${Number(raw) % 10}` : String(kind);
  },
};

/** 7-11 (1): a place of CP that holds this value only where it has a point. */
export function whenPointed(picture: string, reason: string): Field {
  const field = fixed(picture);
  return {
    ...field,
    parse: (text) => (text.includes('.') ? field.parse(text) : { fault: 'not-fitted', reason }),
  };
}
