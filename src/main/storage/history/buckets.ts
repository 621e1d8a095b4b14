import { Packer, Unpacker, type Checked } from './packing';
import { AFTER_GAP, NOT_GOOD, type Sample } from './samples';

/** The roll-up of the good samples in a stretch of time that starts at `time`. */
export interface Bucket {
  time: number;
  count: number;
  min: number;
  max: number;
  sum: number;
  /** One of them follows a gap. */
  gap: boolean;
}

/** A bucket taken apart, since a query would spend its time on making an object of each. */
export type BucketVisitor = (
  time: number,
  count: number,
  min: number,
  max: number,
  sum: number,
  gap: boolean,
) => void;

function bucketOf(time: number, value: number, state: number): Bucket {
  return { time, count: 1, min: value, max: value, sum: value, gap: state === AFTER_GAP };
}

export function goodBuckets(samples: readonly Sample[]): Bucket[] {
  return samples
    .filter(({ state }) => state !== NOT_GOOD)
    .map(({ time, value, state }) => bucketOf(time, value, state));
}

/** Gathers buckets, given in any order, into wider ones. */
export class Grid {
  private readonly cells = new Map<number, Bucket>();
  private lastIndex = NaN;
  private lastCell: Bucket | undefined;

  constructor(private readonly widthMs: number) {}

  /** Oldest first. Each has the time of the earliest that went into it. */
  get buckets(): Bucket[] {
    return [...this.cells.values()].sort((a, b) => a.time - b.time);
  }

  add({ time, count, min, max, sum, gap }: Bucket): void {
    this.put(time, count, min, max, sum, gap);
  }

  readonly put: BucketVisitor = (time, count, min, max, sum, gap) => {
    const index = Math.floor(time / this.widthMs);
    const cell = index === this.lastIndex ? this.lastCell : this.cells.get(index);
    this.lastIndex = index;
    this.lastCell = cell ?? { time, count, min, max, sum, gap };
    if (!cell) return void this.cells.set(index, this.lastCell);
    if (time < cell.time) cell.time = time;
    if (min < cell.min) cell.min = min;
    if (max > cell.max) cell.max = max;
    cell.count += count;
    cell.sum += sum;
    cell.gap ||= gap;
  };
}

export function gathered(buckets: readonly Bucket[], widthMs: number): Bucket[] {
  const grid = new Grid(widthMs);
  for (const bucket of buckets) grid.add(bucket);
  return grid.buckets;
}

/** The buckets must be oldest first, and each is stored as starting on a multiple of the width. */
export function packBuckets(buckets: readonly Bucket[], widthMs: number): Checked {
  const packer = new Packer();
  let [lastIndex, lastMin] = [0, 0];
  for (const { time, count, min, max, sum, gap } of buckets) {
    const index = Math.floor(time / widthMs);
    packer.unsigned(index - lastIndex);
    packer.unsigned(count * 2 + Number(gap));
    packer.signed(min - lastMin);
    packer.unsigned(max - min);
    packer.unsigned(sum - min * count);
    [lastIndex, lastMin] = [index, min];
  }
  return packer.finish();
}

export function visitBuckets(block: Checked, widthMs: number, visit: BucketVisitor): void {
  let [time, min] = [0, 0];
  for (const unpacker = new Unpacker(block); unpacker.more;) {
    time += unpacker.unsigned() * widthMs;
    const countAndGap = unpacker.unsigned();
    const count = Math.floor(countAndGap / 2);
    min += unpacker.signed();
    const max = min + unpacker.unsigned();
    visit(time, count, min, max, min * count + unpacker.unsigned(), countAndGap % 2 === 1);
  }
}

export function unpackBuckets(block: Checked, widthMs: number): Bucket[] {
  const buckets: Bucket[] = [];
  visitBuckets(block, widthMs, (time, count, min, max, sum, gap) =>
    buckets.push({ time, count, min, max, sum, gap }),
  );
  return buckets;
}
