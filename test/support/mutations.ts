import fc from 'fast-check';
import { expect } from 'vitest';
import { LoopdeskError } from '@shared/errors';

/** FUZZ_RUNS=20 makes each fuzz test 20 times as long. */
export const runs = (usual: number) => ({ numRuns: usual * Number(process.env.FUZZ_RUNS ?? 1) });

const place = fc.noBias(fc.nat());
const byteEdit = fc.record({
  kind: fc.constantFrom('flip', 'replace', 'insert', 'drop', 'repeat', 'cut'),
  place,
  bytes: fc.uint8Array({ minLength: 1, maxLength: 4 }),
});

/** The bytes with up to three faults: a flipped bit, a run changed, added, lost or repeated, or the end cut off. */
export function withBytesSpoiled(sound: fc.Arbitrary<Uint8Array>): fc.Arbitrary<Uint8Array> {
  return fc.tuple(sound, fc.array(byteEdit, { minLength: 1, maxLength: 3 })).map(([start, edits]) =>
    edits.reduce((all, { kind, place, bytes }) => {
      const at = place % Math.max(1, all.length);
      const end = at + bytes.length;
      const [middle, resume] = (
        {
          flip: [Uint8Array.of(all[at] ^ (1 << (bytes[0] & 7))), at + 1],
          replace: [bytes, end],
          insert: [bytes, at],
          drop: [new Uint8Array(), end],
          repeat: [all.subarray(at, end), at],
          cut: [new Uint8Array(), all.length],
        } as const
      )[kind];
      return new Uint8Array(Buffer.concat([all.subarray(0, at), middle, all.subarray(resume)]));
    }, start),
  );
}

const AWKWARD = [
  ...[null, undefined, true, [], {}, [null], 0, -1, 0.5, 7, 99, 65_536, 2 ** 53 - 1, -1e15, 1e308],
  ...['', ' ', '0', 'constructor', '__proto__', '../up', '炉', '\0', '\ud800', 'x'.repeat(3000)],
  ...['sr253', 'tymkon', 'modbus-rtu', '0000-01-01T00:00:00+23:59', '9999-12-31T23:59:59-23:59'],
];

function slotsOf(node: unknown): [object, string][] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, child]) => [[node, key], ...slotsOf(child)]);
}

const valueEdit = fc.record({
  kind: fc.constantFrom('set', 'set', 'set', 'borrow', 'rename'),
  place,
  other: place,
});

/** Sound JSON, in which a value or two were replaced, removed, moved or given another key. */
export function withValuesSpoiled(document: unknown): fc.Arbitrary<unknown> {
  return fc.array(valueEdit, { minLength: 1, maxLength: 2 }).map((edits) => {
    const copy = structuredClone(document);
    for (const { kind, place, other } of edits) {
      const slots = slotsOf(copy);
      if (slots.length === 0) break;
      const [[parent, key], [lender, lent]] = [place, other].map((at) => slots[at % slots.length]);
      const awkward = AWKWARD[other % AWKWARD.length];
      if (kind !== 'rename') parent[key] = structuredClone(kind === 'set' ? awkward : lender[lent]);
      else if (!Array.isArray(parent)) {
        const moved = { value: parent[key], enumerable: true, writable: true, configurable: true };
        Reflect.deleteProperty(parent, key);
        Object.defineProperty(parent, String(awkward), moved);
      }
    }
    return copy;
  });
}

export function spoiledJson(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const values = withValuesSpoiled(JSON.parse(Buffer.from(bytes).toString()));
  return fc.oneof(
    { weight: 1, arbitrary: withBytesSpoiled(fc.constant(bytes)) },
    { weight: 3, arbitrary: values.map((value) => Buffer.from(JSON.stringify(value))) },
  );
}

/** Gives the value or the named error. Any other error is a crash, and fails the test. */
export async function valueOrRefusal<T>(work: () => T | Promise<T>): Promise<T | LoopdeskError> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LoopdeskError)) throw error;
    expect(error.kind).not.toBe('internal');
    return error;
  }
}
