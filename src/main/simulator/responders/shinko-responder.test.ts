import { bytesOf } from '@main/protocols/bytes';
import { describe, expect, it } from 'vitest';
import { askedDevice } from '../../../../test/support/asked-device';
import { manualFrame } from '../../../../test/support/manual-cases';

const frame = (label: string) => manualFrame('shinko', `tht-500: ${label}`);
const device = () => askedDevice('tht-500', { address: 1 }, { initial: { wetBulb: 25 } });

describe('a simulated shinko device', () => {
  it("answers the THT-500 manual's examples byte for byte", () => {
    const { ask } = device();
    expect(ask(frame('instrument 1, read 0080'))).toEqual(frame('0080 = 25'));
    expect(ask(frame('write 0001 = 2'))).toEqual(frame('write accepted'));
    expect(ask(frame('read 0001'))).toEqual(frame('0001 = 2'));
  });

  it.each([
    ['an unknown item with error 1', '\x02!  0007D8\x03', '\x15!1AE\x03'],
    ['an unknown command type with error 1', '\x02! Q0001AD\x03', '\x15!1AE\x03'],
    ['a value out of range with error 3', '\x02! P00010003EB\x03', '\x15!3AC\x03'],
    ['a wrong check with silence', '\x02!  0080D8\x03', ''],
    ['another address with silence', '\x02"  0080D6\x03', ''],
  ])('answers %s', (_, request, reply) => {
    expect(device().ask(request)).toEqual(bytesOf(reply));
  });

  it('obeys the global address in silence', () => {
    const { ask } = device();
    expect(ask('\x02\x7f P000100028E\x03')).toHaveLength(0);
    expect(ask(frame('read 0001'))).toEqual(frame('0001 = 2'));
  });
});
