import type { Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import { invalid } from '@shared/errors';
import type { Fault, Sample } from '@shared/values/reading';

const WIDTH = 5;
const BLIND_PREFIX = 'L:';
const FAULTS: Readonly<Record<string, Fault>> = { HHHHH: 'over-range', LLLLL: 'under-range' };

/** A location of `L:SV1` is the blind setting of SV1. */
export function itemOf({ location }: Parameter): { identifier: string; isBlind: boolean } {
  const isBlind = location.startsWith(BLIND_PREFIX);
  return { identifier: location.slice(isBlind ? BLIND_PREFIX.length : 0), isBlind };
}

/** `undefined` where the data is not what the parameter holds. */
export function rawOfData(parameter: Parameter, data: string): Raw | undefined {
  if (parameter.kind === 'text') return data.trim();
  // Adding 0 turns the -0 of "-0000" into 0.
  return /^[-\d]\d{4}$/.test(data) ? Number(data) + 0 : undefined;
}

/** Whether the data is a value or a mark such as HHHHH, and not a number hit by noise. */
export function isWellFormed(parameter: Parameter, data: string): boolean {
  return rawOfData(parameter, data) !== undefined || /^(.)\1+$/.test(data);
}

export function sampleOfData(parameter: Parameter, data: string): Sample {
  const raw = rawOfData(parameter, data);
  if (raw !== undefined) return { raw };
  const fault = parameter.faults?.[data] ?? FAULTS[data];
  if (fault) return { fault };
  return { fault: 'sensor-fault', reason: `The device sent "${data}" in place of a number.` };
}

/** Refuses what five characters cannot hold, and never cuts it. */
export function dataOfRaw(parameter: Parameter, raw: Raw): string {
  const data = typeof raw === 'string' ? raw.padStart(WIDTH) : digitsOf(raw);
  if (/^[ -~]{5}$/.test(data) && (typeof raw === 'string' || Number.isInteger(raw))) return data;
  throw invalid(`${parameter.name} cannot hold ${JSON.stringify(raw)}.`);
}

/** A broken sensor shows as over scale. */
export function dataOfFault(fault: Fault): string {
  return fault === 'under-range' ? 'LLLLL' : 'HHHHH';
}

function digitsOf(value: number): string {
  return value < 0
    ? `-${String(-value).padStart(WIDTH - 1, '0')}`
    : String(value).padStart(WIDTH, '0');
}
