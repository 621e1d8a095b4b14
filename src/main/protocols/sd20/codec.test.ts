import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { itIsASoundCodec, messagesIn } from '../../../../test/support/codec-properties';
import { MANUAL_FRAMES } from '../../../../test/support/manual-frames';
import { bytesOf } from '../bytes';
import { isWellFormed, writeText } from '../command-text';
import { cutBlock, encodeBlock } from './codec';
import { SD20_COMMANDS } from './commands';

describe('an SD20 block', () => {
  itIsASoundCodec({
    messages: fc.record({
      address: fc.nat(31),
      text: fc.stringMatching(/^[A-Z0-9+. ,;_-]{2,30}$/),
    }),
    encode: encodeBlock,
    cut: cutBlock,
  });

  it("is the manual's example", () => {
    const printed = MANUAL_FRAMES.filter(({ protocol }) => protocol === 'sd20');
    expect([encodeBlock({ address: 1, text: 'D1' })]).toEqual(printed.map(({ bytes }) => bytes));
  });

  it('is refused with any one bit flipped', () => {
    const frame = bytesOf('@01D1:4E\r');
    for (let bit = 0; bit < frame.length * 8; bit++) {
      const flipped = frame.with(bit >> 3, frame[bit >> 3]! ^ (1 << (bit % 8)));
      expect(messagesIn(cutBlock, flipped)).toEqual([]);
    }
  });
});

describe('an SD20 number', () => {
  const number = SD20_COMMANDS.MP![0]!;

  // prettier-ignore
  it.each([
    ['+00001', 1, 0], ['-00001', -1, 0], ['+0.001', 1, 3], ['-0.001', -1, 3], ['+01234', 1234, 0],
    ['-12.34', -1234, 2], ['+00000', 0, 0], ['U02345', 12345, 0], ['U23.45', 12345, 2],
    ['U0.001', 10001, 3], ['D02345', -12345, 0], ['D23.45', -12345, 2], ['D0.001', -10001, 3],
  ])('%s is %i counts with %i decimals', (text, raw, decimals) => {
    expect(number.parse(text)).toEqual({ raw, decimals });
    expect(number.print(raw, decimals)).toBe(text);
  });

  it('has no negative zero, and no value out of range', () => {
    expect(number.parse('-0.000')).toEqual({ raw: 0, decimals: 3 });
    expect(number.parse('H00000')).toEqual({ fault: 'over-range' });
    expect(number.parse('L00000')).toEqual({ fault: 'under-range' });
    expect(['+1.2.3', '+123', '012345'].map(number.parse)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('leaving values out of a write', () => {
  it("follows the manual's examples for three values", () => {
    expect(writeText('XX', 3, { 0: 'a' })).toBe('XX a;');
    expect(writeText('XX', 3, { 0: 'a', 2: 'c' })).toBe('XX a,,c');
    expect(writeText('XX', 3, { 1: 'b' })).toBe('XX ,b;');
    expect(['XX a;', 'XX a,,c', 'XX ,b;'].filter((text) => !isWellFormed(text, 3))).toEqual([]);
  });

  it.each(['XX a,b,c;', 'XX ;', 'XX ,b,', 'XX ,,,c'])('does not allow "%s"', (text) => {
    expect(isWellFormed(text, 3)).toBe(false);
  });
});
