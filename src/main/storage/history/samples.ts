import type { Packer, Unpacker } from './packing';

/** A good sample that continues the line. */
export const JOINED = 0;
/** A good sample that follows a gap. */
export const AFTER_GAP = 1;
/** A poll that gave no value. */
export const NOT_GOOD = 2;
const STATES = 4;

export interface Sample<Value = number> {
  readonly time: number;
  /** Whole counts of the series' last decimal place, so no sample is ever rounded. */
  readonly value: Value;
  readonly state: number;
}

export type SampleVisitor = (time: number, value: number, state: number) => void;

/** A run is its length, then each sample as its difference from the one before. */
export function packRun(packer: Packer, samples: readonly Sample[]): void {
  packer.unsigned(samples.length);
  let [lastTime, lastValue] = [0, 0];
  for (const { time, value, state } of samples) {
    const change = state === NOT_GOOD ? 0 : value - lastValue;
    packer.signed(time - lastTime);
    packer.signed(change * STATES + state);
    lastTime = time;
    lastValue += change;
  }
}

export function unpackRun(unpacker: Unpacker, visit: SampleVisitor): void {
  let [time, value] = [0, 0];
  for (let left = unpacker.unsigned(); left > 0; left -= 1) {
    time += unpacker.signed();
    const both = unpacker.signed();
    const state = both & (STATES - 1);
    value += (both - state) / STATES;
    visit(time, value, state);
  }
}
