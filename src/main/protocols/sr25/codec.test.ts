import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { itIsASoundCodec, messagesIn } from '../../../../test/support/codec-properties';
import { sr25Frame } from '../../../../test/support/command-frames';
import { MANUAL_FRAMES } from '../../../../test/support/manual-frames';
import { bytesOf } from '../bytes';
import { encodeMessage, sr25Cutter, type Sr25Message } from './codec';
import { fixed, ranged } from './fields';

const kind = <K extends string>(...kinds: K[]) => fc.constantFrom(...kinds);

describe.each(['7E1', '8N1'] as const)('SR25 mode at %s', (format) => {
  itIsASoundCodec<Sr25Message>({
    messages: fc.oneof(
      fc.record({ kind: kind('block'), text: fc.stringMatching(/^[A-Z0-9+. ,;-]{2,60}$/) }),
      fc.record({ kind: kind('release', 'accepted') }),
      fc.record({ kind: kind('select', 'linked'), address: fc.nat(99) }),
      fc.record({ kind: kind('error'), code: fc.integer({ min: 1, max: 4 }) }),
    ),
    encode: (message) => encodeMessage(message, format),
    cut: sr25Cutter(format),
  });

  it("encodes the manual's example", () => {
    const printed = MANUAL_FRAMES.filter(
      ({ protocol, options }) => protocol === 'sr25' && options === `${format[0]} data bits`,
    );
    const encoded = encodeMessage({ kind: 'block', text: 'DS' }, format);
    expect([encoded]).toEqual(printed.map(({ bytes }) => bytes));
  });
});

describe('the check of SR25 mode', () => {
  const cut = sr25Cutter('8N1');
  const texts = new Map<number, string>();
  for (let sum = 0; texts.size < 256; sum++) {
    const text = `KL ${'A'.repeat(sum >> 5)}${String.fromCharCode(64 + (sum % 32))}`;
    texts.set(sr25Frame(text, 0xff).charCodeAt(text.length + 2), text);
  }

  it('may be any byte', () => {
    for (const text of texts.values()) {
      expect(messagesIn(cut, bytesOf(sr25Frame(text, 0xff)))).toEqual([{ kind: 'block', text }]);
    }
  });

  it('does not pass for an ACK when the start of its block is lost', () => {
    expect(messagesIn(cut, bytesOf(sr25Frame(texts.get(6)!, 0xff).slice(1)))).toEqual([]);
  });
});

describe('a number in SR25 mode', () => {
  // prettier-ignore
  it.each([
    ['NN', '02', 2], ['NNN', '012', 12], ['NNNN', '0012', 12], ['NN.N', '01.2', 12],
    ['NNN.N', '012.3', 123], ['SNNN', '-123', -123], ['SNN.N', '+12.3', 123], ['SNNN.N', '-005.0', -50],
  ])('pictured %s reads %s as %i', (picture, text, raw) => {
    expect(fixed(picture).parse(text)).toEqual({ raw });
    expect(fixed(picture).print(raw, 0)).toBe(text);
  });

  // prettier-ignore
  it.each([
    ['SXXXXX', '+100.0', 1000, 1], ['SXXXXX', '-00005', -5, 0], ['SXXXXX', '+1200.0', 12000, 1],
    ['SXXXXX', '+50.000', 50000, 3], ['XXXXX', '00.00', 0, 2], ['XXXXX', '.0000', 0, 4],
  ] as const)('pictured %s reads %s as %i with %i decimals', (picture, text, raw, decimals) => {
    expect(ranged(picture).parse(text)).toEqual({ raw, decimals });
    expect(ranged(picture).print(raw, decimals)).toBe(text);
  });

  // prettier-ignore
  it.each([
    ['+HH---', 'over-range'], ['-LL---', 'under-range'], ['+DH---', 'over-range'],
    ['-DL---', 'under-range'], ['B.B---', 'sensor-fault'], ['B.C---', 'sensor-fault'],
  ])('is no number as %s', (text, fault) => {
    expect(ranged('SXXXXX').parse(text)).toEqual({ fault });
  });
});
