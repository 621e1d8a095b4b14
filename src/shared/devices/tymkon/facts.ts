import { isFlagSet } from '../../values/resolve';

/** How many of each a unit has, and the largest value of each field (Tymkon manual 6.2). */
export const TYMKON = {
  outputs: 32,
  inputs: 16,
  zones: 8,
  segments: 64,
  temperatureSegments: 64,
  recipes: 32,
  cycles: 64,
  nameLength: 16,
  fileIdLength: 64,
  equipmentIdLength: 32,
  mostAnalog: 99,
  mostTemperature: 1999,
  mostTime: 999.9,
} as const;

/** Tymkon manual 3. */
export const PROTOCOL_VERSION = { original: 10100000, extendedStatus: 10100002 } as const;

/** The bits of the parameter `status`: flag byte 1 is its low byte (Tymkon manual 7.2.3). */
export const STATUS_BIT = {
  aborted: 0,
  hold: 1,
  reset: 2,
  otherTimeBase: 3,
  endOfRecipe: 4,
  programMode: 5,
  buzzUnsafe: 8,
  lockUnsafe: 9,
  waitUnsafe: 10,
  holdUnsafe: 11,
  programKey: 12,
  refused: 13,
  fileAltered: 16,
  cycleAlarm: 17,
  endAlarm: 18,
  powerFailed: 19,
  processControl: 20,
  processCapable: 21,
  waitAlarm: 26,
  singleZone: 27,
  waiting: 28,
  temperatureInterlock: 29,
} as const;
export type StatusFlag = keyof typeof STATUS_BIT;

export function hasStatus(status: number, flag: StatusFlag): boolean {
  return isFlagSet(status, STATUS_BIT[flag]);
}

/** The codes of the parameter `state`. */
export const STATE = { idle: 0, running: 1, hold: 2, ended: 3, aborted: 4 } as const;

export function stateOf(status: number): number {
  if (hasStatus(status, 'aborted')) return STATE.aborted;
  if (hasStatus(status, 'hold')) return STATE.hold;
  if (hasStatus(status, 'reset')) return STATE.idle;
  return hasStatus(status, 'endOfRecipe') ? STATE.ended : STATE.running;
}

/** The bits of `inputN.config` and `outputN.config` (Tymkon manual 7.2.6). */
export const CONFIG_BIT = { analogOutput: 3, analogInput: 4, exists: 5 } as const;

/** The codes of `zoneN.mode`. */
export const ZONE_MODE = { none: 0, spike: 1, profile: 2, ramperPlus: 3, ramperMinus: 4 } as const;

/** 0, 1, ... `count` - 1. */
export function numbersBelow(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The order of channels in every message: the highest comes first. */
export function highestFirst(count: number): number[] {
  return numbersBelow(count).reverse();
}

/** The channels whose bit is set, lowest first. */
export function channelsIn(mask: number): number[] {
  return numbersBelow(TYMKON.outputs).filter((channel) => isFlagSet(mask, channel));
}

export function maskOf(channels: readonly number[]): number {
  return channels.reduce((mask, channel) => (mask | (1 << channel)) >>> 0, 0);
}

/** The key of a run counter. Counter 0 is the total (Tymkon manual 5.1.2). */
export function runsKey(counter: number): string {
  return counter === 0 ? 'runs.total' : `runs.recipe${counter}`;
}

/** What the user must do before the unit takes a download (Tymkon manual 6.1.1), if anything. */
export function downloadObstacle(status: number, cycle: number): string | undefined {
  const steps = [
    cycle !== 0 && `let its recipe end and reset it (it is in cycle ${cycle}, not 0)`,
    !hasStatus(status, 'programKey') && 'turn the key to Program',
    hasStatus(status, 'programMode') && 'leave the program mode on its panel',
  ].filter(Boolean);
  return steps.length ? steps.join(', and ') : undefined;
}
