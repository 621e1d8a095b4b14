import { Packer, Unpacker, type Checked } from './packing';
import { packRun, unpackRun, type Sample } from './samples';
import type { Statements } from './statements';

/** A series' samples wait for this many rows of the journal before they move into blocks. */
const ROWS_KEPT = 400;
/** A tail is one flat list, for its size: row id, time, value and state of each sample. */
const FIELDS = 4;

/**
 * The newest samples of all series, in one row for each write, which is what makes writing twice a
 * second cheap. Every process follows the journal into its own memory, and any of them may move a
 * series into blocks: `series.sealed` is the last row whose samples have been moved. So a second
 * process, and a start after a crash, need nothing special.
 */
export class Journal {
  private readonly tails = new Map<number, number[]>();
  private firstRow = 0;
  private lastRow = 0;

  constructor(private readonly sql: Statements) {}

  append(runs: ReadonlyMap<number, readonly Sample[]>): void {
    const packer = new Packer();
    for (const [series, samples] of runs) {
      packer.unsigned(series);
      packRun(packer, samples);
    }
    const { data, crc } = packer.finish();
    this.sql.run('INSERT INTO journal VALUES (NULL, ?, ?)', crc, data);
  }

  /** Call it first in each transaction that uses the methods below. */
  follow(): void {
    this.forgetBefore(this.sql.number('SELECT min(id) FROM journal') ?? this.lastRow + 1);
    const rows = this.sql.all<Checked & { id: number }>(
      'SELECT id, crc, data FROM journal WHERE id > ? ORDER BY id',
      this.lastRow,
    );
    for (const row of rows) {
      for (const unpacker = new Unpacker(row); unpacker.more;) {
        const series = unpacker.unsigned();
        const tail = this.tails.get(series) ?? [];
        this.tails.set(series, tail);
        unpackRun(unpacker, (time, value, state) => tail.push(row.id, time, value, state));
      }
      this.lastRow = row.id;
    }
  }

  /** The samples of a series that are not in blocks yet. */
  unsealed(series: number): Sample[] {
    const tail = this.tails.get(series) ?? [];
    const sealed = this.sql.number('SELECT sealed FROM series WHERE id = ?', series) ?? 0;
    const samples: Sample[] = [];
    for (let at = 0; at < tail.length; at += FIELDS) {
      if ((tail[at] ?? 0) <= sealed) continue;
      samples.push({ time: tail[at + 1] ?? 0, value: tail[at + 2] ?? 0, state: tail[at + 3] ?? 0 });
    }
    return samples;
  }

  /** The series to move next: few enough to cause no stall, and twice what it takes to keep up. */
  due(): number[] {
    const most = Math.max(4, Math.ceil((2 * this.tails.size) / ROWS_KEPT));
    const due: number[] = [];
    for (const [series, [row = 0]] of this.tails) {
      if (row <= this.lastRow - ROWS_KEPT && due.push(series) === most) break;
    }
    return due;
  }

  /** Notes that these series are in blocks, and drops the rows that no other series needs. */
  markSealed(sealed: readonly number[]): void {
    for (const series of sealed) {
      this.sql.run('UPDATE series SET sealed = ? WHERE id = ?', this.lastRow, series);
    }
    let needed = this.lastRow + 1;
    for (const [series, [row = 0]] of this.tails) {
      if (row < needed && !sealed.includes(series)) needed = row;
    }
    this.sql.run('DELETE FROM journal WHERE id < ?', needed);
  }

  /** Once `markSealed` is committed. */
  release(sealed: readonly number[]): void {
    for (const series of sealed) this.tails.delete(series);
  }

  /** Rows that have gone were moved into blocks, perhaps by another process. */
  private forgetBefore(firstRow: number): void {
    if (firstRow === this.firstRow) return;
    this.firstRow = firstRow;
    for (const [series, tail] of this.tails) {
      let at = 0;
      while ((tail[at] ?? Infinity) < firstRow) at += FIELDS;
      if (at === tail.length) this.tails.delete(series);
      else if (at > 0) tail.splice(0, at);
    }
  }
}
