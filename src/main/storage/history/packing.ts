import { crc32 } from 'node:zlib';

/** Stored bytes are not what was written. */
export class DamagedData extends Error {
  constructor() {
    super('a block of samples is damaged');
  }
}

/** A stored blob with its CRC-32. SQLite itself would not notice a changed byte in one. */
export interface Checked {
  readonly data: Uint8Array;
  readonly crc: number;
}

/** Writes whole numbers in seven bits a byte, low bits first. Exact up to 2^53. */
export class Packer {
  private readonly bytes: number[] = [];

  unsigned(value: number): void {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.bytes.push(128 + (rest % 128));
    this.bytes.push(rest);
  }

  /** 0, -1, 1, -2 become 0, 1, 2, 3, so that a small difference takes one byte. */
  signed(value: number): void {
    this.unsigned(value < 0 ? -2 * value - 1 : 2 * value);
  }

  /** The bytes so far, after those of `earlier`. */
  finish(earlier?: Checked): Checked {
    const added = Buffer.from(this.bytes);
    const data = earlier ? Buffer.concat([earlier.data, added]) : added;
    return { data, crc: crc32(added, earlier?.crc) };
  }
}

export class Unpacker {
  private readonly data: Uint8Array;
  private at = 0;

  constructor({ data, crc }: Checked) {
    if (!(data instanceof Uint8Array) || crc32(data) !== crc) throw new DamagedData();
    this.data = data;
  }

  get more(): boolean {
    return this.at < this.data.length;
  }

  unsigned(): number {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.data[this.at++];
      if (byte === undefined) throw new DamagedData();
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  }

  signed(): number {
    const value = this.unsigned();
    // The lowest bit survives the cut to 32 bits.
    return value & 1 ? -(value + 1) / 2 : value / 2;
  }
}
