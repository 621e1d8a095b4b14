import { tymkon } from '@shared/devices/tymkon/tymkon';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { itIsASoundCodec } from '../../../../test/support/codec-properties';
import { reply, simpleStatus, TIMESTAMP } from '../../../../test/support/tymkon';
import { bytesOf } from '../bytes';
import { cutReply, cutRequest, encodeReply, encodeRequest } from './frames';
import { readReply, writeReply } from './replies';

const DETAILED = [
  '8000002?', // outputs 31, 5 and 3 to 0
  '00010000', // a fault on output 16
  '8004', // inputs 15 and 2
  '000:', // mask of inputs 3 and 1
  '99' + '00'.repeat(30) + '50',
  '>?x' + '000'.repeat(29) + '007' + '498',
].join('');

const REPLIES = {
  S: simpleStatus(),
  D: TIMESTAMP + DETAILED + simpleStatus(),
  d: [
    TIMESTAMP,
    DETAILED,
    'P110011041099',
    '?    00250026'.repeat(6),
    'S085008490845',
    simpleStatus(),
  ].join(''),
  K: TIMESTAMP + '11001099' + '00000000'.repeat(6) + '08500849' + simpleStatus(),
  V: [
    TIMESTAMP,
    '800-0420' + '01/02/99' + ' TYMKON ' + '10100003',
    'i' + '@'.repeat(14) + 'b',
    'ys' + '@@'.repeat(30) + '`@',
    'MY FILE'.padEnd(64),
    'TUBE 4'.padEnd(32),
  ].join(''),
  U: TIMESTAMP + '0031' + '0000'.repeat(29) + '0001' + '9999',
  W: [
    TIMESTAMP,
    '99000000',
    '00003600',
    '00000031',
    '00000000'.repeat(30),
    '00000100',
    '00000015',
    '00000000'.repeat(14),
    '00000200',
  ].join(''),
};
type Qualifier = keyof typeof REPLIES;
const QUALIFIERS = Object.keys(REPLIES) as Qualifier[];

function read(qualifier: Qualifier, data = REPLIES[qualifier]) {
  const cut = cutReply(bytesOf(reply(1, qualifier + data)));
  if (cut.kind !== 'frame') throw new Error(`The reply is ${cut.kind}.`);
  const samples = [...readReply(cut.message.qualifier, cut.message.data)];
  return Object.fromEntries(samples.map(([key, s]) => [key, 'raw' in s ? s.raw : s.fault]));
}

describe('Tymkon replies', () => {
  it('have the lengths that the manual adds up in 7.1', () => {
    const lengths = QUALIFIERS.map((qualifier) => reply(1, qualifier + REPLIES[qualifier]).length);
    expect(lengths).toEqual([37, 232, 336, 112, 228, 148, 420]);
  });

  it.each(QUALIFIERS)('refuses %s with a character lost or added', (qualifier) => {
    for (const data of [REPLIES[qualifier].slice(1), `0${REPLIES[qualifier]}`]) {
      expect(cutReply(bytesOf(reply(1, qualifier + data))).kind).not.toBe('frame');
    }
  });

  it('refuses a character that does not fit its field', () => {
    expect(() => read('S', simpleStatus({ pv: '08<7' }))).toThrow('damaged');
    expect(() => read('S', simpleStatus({ flags: 'D0@@' }))).toThrow('damaged');
  });

  it('reads the simple status', () => {
    expect(read('S')).toEqual({
      sv: 850,
      pv: 847,
      recipe: 12,
      cycle: 0,
      segment: 7,
      cycleTime: 305,
      timeLeft: 3600 + 23 * 60 + 59,
      status: 0x1004,
      state: 0,
    });
  });

  it('takes 7FH as a flag byte', () => {
    expect(read('S', simpleStatus({ flags: '\x7f@\x7fD' })).status).toBe(0x043f003f);
  });

  it.each([
    ['1999', 1999],
    ['8850', 850],
    ['=050', 1050],
    [':012', -12],
    ['4000', 'not-running'],
  ])('reads the setpoint %s as %s', (sv, value) => {
    expect(read('S', simpleStatus({ sv })).sv).toBe(value);
  });

  it('reads the detailed status with channel 31 first', () => {
    expect(read('D')).toMatchObject({
      clock: '0045 13:30:07',
      outputs: 0x8000002f,
      outputFaults: 0x10000,
      inputs: 0x8004,
      inputMask: 0xa,
      'analog31.sv': 99,
      'analog0.sv': 50,
      'analog31.pv': 'over-range',
      'analog1.pv': 7,
      'analog0.pv': 498,
      pv: 847,
    });
  });

  it('reads the zones with zone 7 first', () => {
    const zones = { 'zone7.sv': 1100, 'zone7.pv': 1099, 'zone0.sv': 850, 'zone0.pv': 849 };
    expect(read('K')).toMatchObject(zones);
    expect(read('d')).toMatchObject({
      ...zones,
      'zone7.mode': 2,
      'zone7.spike': 1104,
      'zone0.profile': 845,
      'zone3.sv': 'not-running',
      'zone3.pv': 25,
      'analog0.pv': 498,
      recipe: 12,
    });
  });

  it('reads the version and the configuration', () => {
    expect(read('V')).toMatchObject({
      'identity.configuration': '800-0420',
      'identity.date': '01/02/99',
      'identity.model': 'TYMKON',
      'identity.firmware': '10100003',
      'input15.config': 0b101001,
      'input0.config': 0b100010,
      'output31.config': 0b111000,
      'output31.display': 1,
      'output31.limits': 0b110011,
      'output0.config': 0b100000,
      'identity.fileId': 'MY FILE',
      'identity.equipment': 'TUBE 4',
    });
  });

  it('reads the run counters and the usage timers', () => {
    expect(read('U')).toMatchObject({ 'runs.recipe31': 31, 'runs.recipe1': 1, 'runs.total': 9999 });
    expect(read('W')).toMatchObject({
      'usage.master': 99_000_000,
      'usage.process': 3600,
      'usage.output31': 31,
      'usage.output0': 100,
      'usage.input15': 15,
      'usage.input0': 200,
    });
  });

  it.each(['S', 'D', 'd', 'K', 'V', 'u', 'w'])(
    'carries what is declared at %s, in order',
    (location) => {
      const declared = tymkon.parameters
        .filter((parameter) => parameter.location === location)
        .toSorted((a, b) => a.field! - b.field!)
        .map(({ key }) => key);
      const carried = Object.keys(
        read(location.replace(/[uw]/, (c) => c.toUpperCase()) as Qualifier),
      );
      expect(carried.filter((key) => declared.includes(key))).toEqual(declared);
    },
  );
});

const printable = (minLength: number, maxLength: number) =>
  fc.string({ unit: 'grapheme-ascii', minLength, maxLength });
const head = { address: fc.nat(99), tag: printable(4, 4) };

describe('Tymkon request frames', () => {
  const messages = fc.record({ ...head, qualifier: printable(1, 1), data: printable(0, 82) });
  itIsASoundCodec({ messages, encode: encodeRequest, cut: cutRequest });
});

describe('Tymkon reply frames', () => {
  const messages = fc
    .record({ ...head, qualifier: fc.constantFrom(...QUALIFIERS), raw: fc.nat(4) })
    .map(({ raw, ...frame }) => ({
      ...frame,
      data: writeReply(frame.qualifier, { get: () => ({ raw }) }),
    }));
  itIsASoundCodec({ messages, encode: encodeReply, cut: cutReply });
});
