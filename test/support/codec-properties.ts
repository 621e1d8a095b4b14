import { joinBytes } from '@main/protocols/bytes';
import { Framer, MOST_BUFFERED_BYTES, type Cutter } from '@main/protocols/framer';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs, withBytesSpoiled } from './mutations';

/** The sound messages in a stream of chunks. */
export function messagesIn<M>(cut: Cutter<M>, ...chunks: Uint8Array[]): M[] {
  const framer = new Framer(cut);
  return chunks
    .flatMap((chunk) => framer.push(chunk))
    .flatMap((piece) => (piece.kind === 'frame' ? [piece.message] : []));
}

function split(bytes: Uint8Array, sizes: number[]) {
  const chunks = [];
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const end = at + sizes[turn % sizes.length]!;
    chunks.push(bytes.subarray(at, end));
    at = end;
  }
  return chunks;
}

export interface Codec<M> {
  messages: fc.Arbitrary<M>;
  encode(message: M): Uint8Array;
  cut: Cutter<M>;
  /** A faulty request that is handed on only so that a simulated device can refuse it. */
  isFaulty?(message: M): boolean;
}

/** Declares the tests that hold for one direction of any protocol. Call it inside `describe`. */
export function itIsASoundCodec<M>({ messages, encode, cut, isFaulty }: Codec<M>) {
  const sizes = fc.array(fc.integer({ min: 1, max: 24 }), { minLength: 1 });
  const frames = messages.map((message) => encode(message));
  const spoiled = withBytesSpoiled(frames);

  it('round-trips any message', () => {
    fc.assert(
      fc.property(messages, (message) => {
        const bytes = encode(message);
        expect(cut(bytes)).toEqual({ kind: 'frame', length: bytes.length, message });
      }),
    );
  });

  it('gives the same messages for any split into chunks', () => {
    fc.assert(
      fc.property(fc.array(messages, { maxLength: 4 }), sizes, (sent, chunkSizes) => {
        const stream = joinBytes(...sent.map((message) => encode(message)));
        expect(messagesIn(cut, ...split(stream, chunkSizes))).toEqual(sent);
      }),
    );
  });

  it('accounts for every byte of garbage, and never throws or hoards it', () => {
    // Random bytes seldom get past a start byte, so spoiled frames are mixed in.
    const garbage = fc.oneof(fc.uint8Array({ maxLength: 600, size: 'max' }), spoiled);
    fc.assert(
      fc.property(fc.array(garbage, { maxLength: 8 }), (chunks) => {
        const framer = new Framer(cut);
        const seen = chunks.flatMap((chunk) => framer.push(chunk)).map(({ bytes }) => bytes);
        expect(framer.pending.length).toBeLessThanOrEqual(MOST_BUFFERED_BYTES);
        expect(Buffer.concat([...seen, framer.pending]).equals(Buffer.concat(chunks))).toBe(true);
      }),
      runs(100),
    );
  });

  it('takes from a spoiled frame only messages that it could have sent itself', () => {
    fc.assert(
      fc.property(spoiled, (bytes) => {
        for (const message of messagesIn(cut, bytes).filter((one) => !isFaulty?.(one)))
          expect(messagesIn(cut, encode(message))).toEqual([message]);
      }),
      runs(200),
    );
  });
}

export const anyWord = fc.nat(0xffff);

export const anyWords = (maxLength: number) => fc.array(anyWord, { minLength: 1, maxLength });

/** The frame with each one of its bits flipped in turn. */
export function withEachBitFlipped(frame: Uint8Array) {
  return Array.from({ length: 8 * frame.length }, (_, bit) =>
    frame.with(bit >> 3, frame[bit >> 3]! ^ (1 << (bit & 7))),
  );
}
