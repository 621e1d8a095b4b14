import { joinBytes } from './bytes';

/** What stands at the front of the bytes received so far. */
export type Cut<M> =
  /** It may become a frame. */
  | { readonly kind: 'more' }
  /** These bytes start no frame. */
  | { readonly kind: 'noise'; readonly length: number }
  /** It looks like a frame, but its check or its shape is wrong. */
  | { readonly kind: 'damaged'; readonly length: number; readonly reason: string }
  | { readonly kind: 'frame'; readonly length: number; readonly message: M };

/**
 * Cuts by length or terminator, never by silence, because USB adapters deliver in batches.
 * It is pure, is never given an empty array, and never throws.
 */
export type Cutter<M> = (bytes: Uint8Array) => Cut<M>;

export type Piece<M> = Exclude<Cut<M>, { kind: 'more' }> & { readonly bytes: Uint8Array };

/** Longer than any frame of any protocol here; Tymkon's longest is 420 bytes. */
export const MOST_BUFFERED_BYTES = 1100;

/** Turns a stream of chunks into frames and discarded bytes, in bounded memory. */
export class Framer<M> {
  private buffer: Uint8Array = new Uint8Array(0);

  constructor(private readonly cut: Cutter<M>) {}

  /** The bytes that wait for the rest of their frame. */
  get pending(): Uint8Array {
    return this.buffer;
  }

  push(chunk: Uint8Array): Piece<M>[] {
    this.buffer = joinBytes(this.buffer, chunk);
    const pieces: Piece<M>[] = [];
    while (this.buffer.length > 0) {
      let cut = this.cut(this.buffer);
      if (cut.kind === 'more') {
        if (this.buffer.length <= MOST_BUFFERED_BYTES) break;
        cut = { kind: 'noise', length: 1 };
      }
      pieces.push({ ...cut, bytes: this.buffer.subarray(0, cut.length) });
      this.buffer = this.buffer.subarray(cut.length);
    }
    return pieces;
  }

  /** Forgets a frame that was never finished, and returns its bytes. */
  reset(): Uint8Array {
    const dropped = this.buffer;
    this.buffer = new Uint8Array(0);
    return dropped;
  }
}
