import type { Raw } from '@shared/devices/rules';
import { TYMKON } from '@shared/devices/tymkon/facts';
import { digits, FLAG, NIBBLE, PRINTABLE, TEMPERATURE } from './characters';

/** What a request says, without its address and tag. */
export interface Body {
  readonly qualifier: string;
  readonly data: string;
}

export interface RequestKind {
  readonly name: string;
  /** What its data must look like, as a regular expression. Left out if it has none. */
  readonly data?: string;
  /** What it does to the unit's memory. Storing and recalling end a download. */
  readonly memory?: 'open' | 'store' | 'recall';
}

const SEGMENT = '(?:[0-5]\\d|6[0-3])';
const RECIPE = '(?:[0-2]\\d|3[01])';
const NAME = `${PRINTABLE}{${TYMKON.nameLength}}`;

/** Tymkon manual 5 and 6. `X` is left out: its content is not documented. */
export const REQUESTS: Readonly<Record<string, RequestKind>> = {
  S: { name: 'simple status' },
  D: { name: 'detailed status' },
  d: { name: 'extended status' },
  K: { name: 'temperatures' },
  V: { name: 'version and configuration', memory: 'recall' },
  u: { name: 'run counters' },
  w: { name: 'usage timers' },

  P: { name: 'select and hold recipe', data: RECIPE, memory: 'recall' },
  R: { name: 'select and run recipe', data: RECIPE, memory: 'recall' },
  G: { name: 'start', memory: 'recall' },
  H: { name: 'hold', memory: 'recall' },
  J: { name: 'step', memory: 'recall' },
  I: { name: 'reset', memory: 'recall' },
  M: { name: 'abort', memory: 'recall' },
  A: { name: 'silence' },
  Z: { name: 'set clock', data: '\\d{4}(?:[01]\\d|2[0-3])[0-5]\\d[0-5]\\d' },
  Q: { name: 'set identifier', data: `${PRINTABLE}{32}`, memory: 'store' },
  U: { name: 'clear run counter', data: '\\d\\d', memory: 'store' },
  W: { name: 'clear usage timer', data: '\\d\\d', memory: 'store' },

  b: { name: 'begin download', memory: 'open' },
  B: { name: 'clear memory and begin download', memory: 'open' },
  E: { name: 'process segment', data: `${SEGMENT}${NIBBLE}{16}\\d{64}` },
  T: { name: 'temperature segment', data: `${SEGMENT}(?:${TEMPERATURE}){8}` },
  N: { name: 'name of segment', data: SEGMENT + NAME },
  C: { name: 'name of recipe', data: RECIPE + NAME },
  Y: { name: 'recipe', data: `${RECIPE}${SEGMENT}\\d{8}${FLAG}{2}${TEMPERATURE}${PRINTABLE}{2}` },
  F: { name: 'file id', data: `${PRINTABLE}{${TYMKON.fileIdLength}}`, memory: 'store' },
};

const SHAPES = new Map(
  Object.entries(REQUESTS).map(([qualifier, { data = '' }]) => [qualifier, RegExp(`^${data}$`)]),
);

export function isSoundRequest({ qualifier, data }: Body): boolean {
  return SHAPES.get(qualifier)?.test(data) ?? false;
}

/** "recipe 3, cycle 12", "select and run recipe 4", "hold". */
export function describeRequest({ qualifier, data }: Body): string {
  const name = REQUESTS[qualifier]?.name ?? qualifier;
  if (qualifier === 'Y') {
    return `${name} ${Number(data.slice(0, 2))}, cycle ${Number(data.slice(2, 4))}`;
  }
  return 'PRUWETNC'.includes(qualifier) ? `${name} ${Number(data.slice(0, 2))}` : name;
}

/** The control message that writes `raw` to the parameter whose location is `qualifier`. */
export function controlMessage(qualifier: string, raw: Raw): Body {
  if (REQUESTS[qualifier]?.data === undefined) return { qualifier, data: '' };
  if (qualifier === 'Q') return { qualifier, data: String(raw).padEnd(TYMKON.equipmentIdLength) };
  if (qualifier === 'Z') return { qualifier, data: String(raw).replace(/[ :]/g, '') };
  return { qualifier, data: digits(Number(raw), 2) };
}
