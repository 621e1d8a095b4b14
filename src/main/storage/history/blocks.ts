import type { TimeRange } from '@shared/history/trend';
import {
  gathered,
  goodBuckets,
  packBuckets,
  unpackBuckets,
  visitBuckets,
  type Bucket,
  type BucketVisitor,
} from './buckets';
import { Packer, Unpacker, type Checked } from './packing';
import {
  AFTER_GAP,
  NOT_GOOD,
  packRun,
  unpackRun,
  type Sample,
  type SampleVisitor,
} from './samples';
import type { Statements } from './statements';

/** Level 0 holds the samples themselves. Each later level has buckets 16 times as wide. */
const SAMPLES = 0;
const ROLL_UPS = [1, 2, 3, 4];
export const SAMPLE_PAGE_MS = 1_024_000;
const BUCKETS_IN_A_PAGE = 128;

const bucketMs = (level: number): number => 1000 * 16 ** level;
const pageMs = (level: number): number =>
  level === SAMPLES ? SAMPLE_PAGE_MS : bucketMs(level) * BUCKETS_IN_A_PAGE;
const pageOf = (level: number, time: number): number => Math.floor(time / pageMs(level));

/** No bucket of any level crosses a multiple of this. */
export const WIDEST_BUCKET_MS = bucketMs(ROLL_UPS.length);

const MOST_REMOVED_AT_ONCE = 200;

/** The samples of each series and their roll-ups, packed into one row for each page of time. */
export class Blocks {
  constructor(private readonly sql: Statements) {}

  /** Adds to what is there, whatever the times, so a clock that steps back overwrites nothing. */
  add(series: number, samples: readonly Sample[]): void {
    for (const [page, run] of Map.groupBy(samples, ({ time }) => pageOf(SAMPLES, time))) {
      const packer = new Packer();
      packRun(packer, run);
      this.put(series, SAMPLES, page, packer.finish(this.pages(series, SAMPLES, page)[0]));
    }
    let buckets = goodBuckets(samples);
    for (const level of ROLL_UPS) {
      buckets = gathered(buckets, bucketMs(level));
      for (const [page, added] of Map.groupBy(buckets, ({ time }) => pageOf(level, time))) {
        this.rewrite(series, level, page, (old) => gathered([...old, ...added], bucketMs(level)));
      }
    }
  }

  samples(series: number, range: TimeRange, visit: SampleVisitor): void {
    const visitInRange: SampleVisitor = (time, value, state) => {
      if (time >= range.from && time < range.to) visit(time, value, state);
    };
    for (const block of this.covering(series, SAMPLES, range)) {
      for (const unpacker = new Unpacker(block); unpacker.more;) unpackRun(unpacker, visitInRange);
    }
  }

  /** Visits each good sample of the range exactly once, in buckets no wider than `widestMs`. */
  summarise(series: number, range: TimeRange, widestMs: number, visit: BucketVisitor): void {
    if (range.from >= range.to) return;
    const level = ROLL_UPS.findLast((candidate) => bucketMs(candidate) <= widestMs);
    if (level === undefined) {
      return this.samples(series, range, (time, value, state) => {
        if (state !== NOT_GOOD) visit(time, 1, value, value, value, state === AFTER_GAP);
      });
    }
    const width = bucketMs(level);
    const from = Math.min(range.to, Math.ceil(range.from / width) * width);
    const to = Math.max(from, Math.floor(range.to / width) * width);
    // The ends fill no whole bucket, so they come from the finer levels.
    this.summarise(series, { from: range.from, to: from }, width - 1, visit);
    for (const block of this.covering(series, level, { from, to })) {
      visitBuckets(block, width, (time, count, min, max, sum, gap) => {
        if (time >= from && time < to) visit(time, count, min, max, sum, gap);
      });
    }
    this.summarise(series, { from: to, to: range.to }, width - 1, visit);
  }

  /** The start of the first page of samples that ends after `time`. */
  nextPageStart(series: number, time: number): number {
    const page = this.sql.number(
      'SELECT min(page) FROM blocks WHERE series = ? AND level = 0 AND page >= ?',
      series,
      pageOf(SAMPLES, time),
    );
    return (page ?? Infinity) * SAMPLE_PAGE_MS;
  }

  /** `time` is a multiple of the widest bucket. Returns false if more is left for another call. */
  removeBefore(series: number, time: number): boolean {
    for (const level of [SAMPLES, ...ROLL_UPS]) {
      const page = pageOf(level, time);
      const removed = this.sql.run(
        `DELETE FROM blocks WHERE rowid IN
           (SELECT rowid FROM blocks WHERE series = ? AND level = ? AND page < ? LIMIT ?)`,
        ...[series, level, page, MOST_REMOVED_AT_ONCE],
      );
      if (removed === MOST_REMOVED_AT_ONCE) return false;
      if (level === SAMPLES) continue;
      this.rewrite(series, level, page, (old) => old.filter((bucket) => bucket.time >= time));
    }
    return true;
  }

  private rewrite(
    series: number,
    level: number,
    page: number,
    change: (old: Bucket[]) => Bucket[],
  ): void {
    const [block] = this.pages(series, level, page);
    const buckets = change(block ? unpackBuckets(block, bucketMs(level)) : []);
    if (buckets.length > 0) this.put(series, level, page, packBuckets(buckets, bucketMs(level)));
    else
      this.sql.run(
        'DELETE FROM blocks WHERE (series, level, page) = (?, ?, ?)',
        series,
        level,
        page,
      );
  }

  private covering(series: number, level: number, { from, to }: TimeRange): Checked[] {
    return from < to ? this.pages(series, level, pageOf(level, from), pageOf(level, to - 1)) : [];
  }

  private pages(series: number, level: number, first: number, last = first): Checked[] {
    return this.sql.all(
      'SELECT data, crc FROM blocks WHERE series = ? AND level = ? AND page BETWEEN ? AND ?',
      ...[series, level, first, last],
    );
  }

  private put(series: number, level: number, page: number, { data, crc }: Checked): void {
    this.sql.run(
      `INSERT INTO blocks VALUES (?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET crc = excluded.crc, data = excluded.data`,
      ...[series, level, page, crc, data],
    );
  }
}
