import { bytesOf, textOf } from '@main/protocols/bytes';
import { tymkon } from '@shared/devices/tymkon/tymkon';
import { describe, expect, it } from 'vitest';
import { request } from '../../../../test/support/tymkon';
import { createDevice } from '../create-device';

function unit(initial = {}) {
  const { responder, instrument } = createDevice(tymkon, {}, { initial });
  const send = (body: string) => textOf(responder.receive(bytesOf(request(42, body)))[0]!.bytes);
  const refuses = (body: string) => (send(body).charCodeAt(33) & 0x20) !== 0;
  const fileId = () => send('V').slice(131, 195).trim();
  return { responder, instrument, send, refuses, fileId };
}

const SEGMENT = `E09${'0000008?'}00000000${'00'.repeat(31)}42`;
const CYCLES = ['Y050009000100@A880000', 'Y050100000020@F=00000'];
const FILE_ID = `F${'NEW'.padEnd(64)}`;

describe('the simulated Tymkon', () => {
  it('answers each query with its qualifier, the tag and the length of the manual', () => {
    const replies = [...'SDdKVuw'].map(unit().send);
    expect(replies.map((text) => text.slice(0, 8))).toEqual(
      [...'SDdKVUW'].map((q) => `\x01010042${q}`),
    );
    expect(replies.map((text) => text.length)).toEqual([37, 232, 336, 112, 228, 148, 420]);
  });

  it('is silent to another id', () => {
    expect(unit().responder.receive(bytesOf('\x02020001S\n'))).toEqual([]);
  });

  it.each(['P32', 'P1', 'J', 'x', SEGMENT, FILE_ID])('refuses %s while idle', (body) => {
    expect(unit().refuses(body)).toBe(true);
  });

  it('refuses d before protocol 10100002', () => {
    expect(unit({ 'identity.firmware': '10100001' }).refuses('d')).toBe(true);
  });

  it.each([{ status: 0x0004 }, { status: 0x1024 }, { cycle: 2 }])(
    'refuses a download in the state %j',
    (state) => {
      expect(unit(state).refuses('b')).toBe(true);
    },
  );

  it.each(['V', 'P01', 'R01', 'G', 'H', 'J', 'I', 'M'])('recalls the old book at %s', (body) => {
    const { send, refuses, fileId } = unit();
    const old = fileId();
    send('B');
    send(body);
    expect(refuses(FILE_ID)).toBe(true);
    expect(fileId()).toBe(old);
  });

  it.each(['U99', 'W99', `Q${' '.repeat(32)}`])('stores half a download at %s', (body) => {
    const { send, fileId } = unit();
    send('b');
    send(body);
    expect(fileId()).toBe('');
  });

  it('drops the outputs at B and not at b', () => {
    const { send, instrument } = unit();
    send('b');
    expect(instrument.raw('outputs')).toBe(0x81);
    send('B');
    expect(instrument.raw('outputs')).toBe(0);
  });

  it('keeps a book that ended with F over a power cycle, and runs it', () => {
    const { send, refuses, fileId, instrument } = unit();
    expect(['b', SEGMENT, ...CYCLES, 'S', FILE_ID].some(refuses)).toBe(false);
    instrument.powerCycle();
    expect(fileId()).toBe('NEW');
    send('R05');
    instrument.advance(4);
    expect(send('S').slice(16, 32)).toBe('05' + '00' + '09' + '0060' + '000206');
    expect(send('D').slice(19, 27)).toBe('0000008?');
    send('H');
    instrument.advance(1000);
    send('G');
    instrument.advance(6);
    expect(send('S').slice(8, 12) + send('S').slice(18, 26)).toBe('1000' + '01' + '00' + '0020');
    instrument.advance(120);
    expect(send('S').slice(32, 36)).toBe('PP~@');
    expect(send('u').slice(19, 147)).toBe(`${'0000'.repeat(26)}0001${'0000'.repeat(4)}0001`);
    expect(send('U05').slice(19, 147)).toBe(`${'0000'.repeat(31)}0001`);
  });

  it('sets its clock', () => {
    const { send, instrument } = unit();
    send('Z0045235959');
    instrument.advance(2);
    expect(send('K').slice(8, 19)).toBe('00460000010');
  });
});
