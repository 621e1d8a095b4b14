import { hexOf } from '@main/protocols/bytes';
import type { BlockCheck, Framing } from '@shared/devices/line';
import { expect, it } from 'vitest';
import type { Codec } from './codec-properties';
import { MANUAL_FRAMES } from './manual-frames';

type Row = (typeof MANUAL_FRAMES)[number];

const labelOf = ({ model, meaning }: Row) => `${model}: ${meaning}`;

/** The `bcc=add framing=stx` of a row, as link settings. */
export function optionsOf({ options = '' }: Row): { bcc?: BlockCheck; framing?: Framing } {
  return Object.fromEntries(options.split(' ').map((option) => option.split('=')));
}

/** The bytes of the row with this "model: meaning". */
export function manualFrame(protocol: string, label: string) {
  const row = MANUAL_FRAMES.find((it) => it.protocol === protocol && labelOf(it) === label);
  if (!row) throw new Error(`No ${protocol} frame is "${label}".`);
  return row.bytes;
}

/** Declares a test for each row, both ways. `messages` says what each "model: meaning" is. */
export function itMatchesTheManuals<M>(
  protocol: string,
  direction: 'request' | 'reply',
  messages: Record<string, NoInfer<M>>,
  codecFor: (row: Row, message: NoInfer<M>) => Omit<Codec<M>, 'messages'>,
) {
  const rows = MANUAL_FRAMES.filter(
    (row) => row.protocol === protocol && row.direction === direction,
  );

  it(`has a case for every ${direction} that the manuals print`, () => {
    expect(rows.length).toBeGreaterThan(0);
    expect(rows.map(labelOf).filter((label) => !(label in messages))).toEqual([]);
  });

  for (const row of rows) {
    it(`writes and reads the ${direction} "${labelOf(row)}" ${row.options}`, () => {
      const message = messages[labelOf(row)]!;
      const { encode, cut } = codecFor(row, message);
      expect(hexOf(encode(message))).toBe(hexOf(row.bytes));
      expect(cut(row.bytes)).toEqual({ kind: 'frame', length: row.bytes.length, message });
    });
  }
}
