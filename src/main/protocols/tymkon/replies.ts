import { hasStatus, highestFirst, runsKey, TYMKON } from '@shared/devices/tymkon/facts';
import { rawOf, type Sample, type Samples } from '@shared/values/reading';
import {
  actual,
  analogInput,
  decimal,
  duration,
  extendedZone,
  flags,
  mask,
  outputFunction,
  setpoint,
  STATUS_FLAGS,
  text,
  TIMESTAMP,
  type Field,
} from './fields';

const OUTPUTS = highestFirst(TYMKON.outputs);
const INPUTS = highestFirst(TYMKON.inputs);
const ZONES = highestFirst(TYMKON.zones);

const SIMPLE = [
  setpoint('sv'),
  actual('pv'),
  decimal('recipe', 2),
  decimal('cycle', 2),
  decimal('segment', 2),
  decimal('cycleTime', 4),
  duration('timeLeft'),
  STATUS_FLAGS,
];

const DETAILED = [
  mask('outputs', 8),
  mask('outputFaults', 8),
  mask('inputs', 4),
  mask('inputMask', 4),
  ...OUTPUTS.map((n) => decimal(`analog${n}.sv`, 2)),
  ...OUTPUTS.map((n) => analogInput(`analog${n}.pv`)),
];

/** The data of each reply, by its qualifier (Tymkon manual 7.1 and 7.2). */
const LAYOUTS = {
  S: SIMPLE,
  D: [TIMESTAMP, ...DETAILED, ...SIMPLE],
  d: [TIMESTAMP, ...DETAILED, ...ZONES.map((n) => extendedZone(`zone${n}`)), ...SIMPLE],
  K: [
    TIMESTAMP,
    ...ZONES.flatMap((n) => [setpoint(`zone${n}.sv`), actual(`zone${n}.pv`)]),
    ...SIMPLE,
  ],
  V: [
    TIMESTAMP,
    ...['configuration', 'date', 'model', 'firmware'].map((name) => text(`identity.${name}`, 8)),
    ...INPUTS.map((n) => flags(`input${n}.config`)),
    ...OUTPUTS.flatMap((n) => [outputFunction(`output${n}`), flags(`output${n}.limits`)]),
    text('identity.fileId', TYMKON.fileIdLength),
    text('identity.equipment', TYMKON.equipmentIdLength),
  ],
  U: [TIMESTAMP, ...highestFirst(TYMKON.recipes).map((n) => decimal(runsKey(n), 4))],
  W: [
    TIMESTAMP,
    decimal('usage.master', 8),
    decimal('usage.process', 8),
    ...OUTPUTS.map((n) => decimal(`usage.output${n}`, 8)),
    ...INPUTS.map((n) => decimal(`usage.input${n}`, 8)),
  ],
} satisfies Record<string, readonly Field[]>;

export type ReplyQualifier = keyof typeof LAYOUTS;

/** What the data of each reply must look like, as regular expressions. */
export const REPLY_PATTERNS = Object.fromEntries(
  Object.entries(LAYOUTS).map(([qualifier, fields]) => [
    qualifier,
    fields.map(({ pattern }) => pattern).join(''),
  ]),
);

export function isReplyQualifier(qualifier: string): qualifier is ReplyQualifier {
  return Object.hasOwn(LAYOUTS, qualifier);
}

/** The reply that a unit gives when it accepts a request (Tymkon manual 5 and 6). */
export function replyTo(request: string): ReplyQualifier {
  const qualifier = request === 'u' || request === 'w' ? request.toUpperCase() : request;
  return isReplyQualifier(qualifier) ? qualifier : 'S';
}

/** The samples in sound data, by parameter key. */
export function readReply(qualifier: ReplyQualifier, data: string): Map<string, Sample> {
  let at = 0;
  return new Map(
    LAYOUTS[qualifier].flatMap((field) => field.read(data.slice(at, (at += field.width)))),
  );
}

export function writeReply(qualifier: ReplyQualifier, samples: Samples): string {
  return LAYOUTS[qualifier].map((field) => field.write(samples)).join('');
}

export function statusIn(samples: Samples): number {
  return Number(rawOf(samples.get('status')) ?? 0);
}

/** A refusal is a simple status with its negative acknowledgement set. */
export function isRefusal({ qualifier, data }: { qualifier: string; data: string }): boolean {
  return qualifier === 'S' && hasStatus(statusIn(readReply('S', data)), 'refused');
}
