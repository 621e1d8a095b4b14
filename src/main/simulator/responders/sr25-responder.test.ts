import { bytesOf, textOf } from '@main/protocols/bytes';
import { SR253 } from '@shared/devices/shimaden/sr253';
import { describe, expect, it } from 'vitest';
import { sr25Frame } from '../../../../test/support/command-frames';
import { createDevice } from '../create-device';

const ACK = '\x06';

function controller(unfitted: string[] = []) {
  const device = createDevice(SR253, { protocol: 'sr25' }, { still: true, unfitted });
  const send = (bytes: string) =>
    device.responder
      .receive(bytesOf(bytes))
      .map((reply) => textOf(reply.bytes))
      .join('');
  const ask = (text: string) => send(sr25Frame(text)).replace(/^\x02(.*)\x03.$/s, '$1');
  send('\x0401\x05');
  return { ...device, send, ask };
}

describe('a simulated SR253 in SR25 mode', () => {
  it('obeys only while it is linked', () => {
    const { send, ask, responder } = controller();
    expect(send(sr25Frame('KR'))).toBe(sr25Frame('KR 0,0'));
    expect(send('\x0402\x05') + ask('KR')).toBe('');
    expect(send('\x0401\x05')).toBe(`01${ACK}`);
    responder.tick!(179);
    expect(ask('KR')).toBe('KR 0,0');
    responder.tick!(181);
    expect(ask('KR')).toBe('');
  });

  // prettier-ignore
  it.each([
    ['DS', 'DS +200.0,01,+200.0,A,+000.0,+000.0'], ['SV', 'SV 01,+200.0,+200.0'], ['SV01', 'SV 01,+200.0'],
    ['RP', 'RP OFF ,OFF '], ['OL02', 'OL 02,+000,+100,+000,+100'], ['CD', 'CD S,K,L,N,C'],
    ['RO', 'RO 030,030,+000,+000,+000'], ['IN', 'IN +000.0,+000.0,000,000,-010,+110,-010,+110'],
    ['MD', 'MD 0,R,U,I,Y,060'], ['CC', 'CC 01,0,0'], ['EO', 'EO 0,0,0,0,0'],
    ['PN01', 'PN 01,003.0,0120,0030,,+000.0,+00.0'], ['RR', 'RR 0,0,0,07,1,+000.0,+1200.0'],
    ['CP', 'CP 01,003.0,0120,0030,01.0,,+00.0'], ['ED1', 'ED 1,0,4,+1200.0,0.2,N,0000'], ['KL', 'KL 00,00'],
    ['AT', 'ER2\x15'], ['ZZ', 'ER2\x15'], ['EV9', 'ER2\x15'],
  ])('answers %s', (request, reply) => {
    expect(controller().ask(request)).toBe(reply);
  });

  it("takes the manual's examples after CM C", () => {
    const { ask } = controller();
    expect(ask('SN 02')).toBe('ER2\x15');
    const examples = ['CM C', 'SN 02', 'SN 05,Q', 'SV 05,+100.0', 'AM M,+012.3,+045.6'];
    expect(examples.map(ask).join('')).toBe(ACK.repeat(5));
    expect(ask('DS')).toBe('DS +200.0,05,+100.0,M,+012.3,+045.6');
    expect(ask('AM A')).toBe(ACK);
  });

  it('keeps the values that a write leaves out, and refuses wrong ones', () => {
    const { ask } = controller();
    const writes = ['CM C', 'PN 02,,0200;', 'PN 02,,7000;', 'PN 02,;', 'SV 01,+01000'];
    expect(writes.map(ask)).toEqual([ACK, ACK, 'ER3\x15', 'ER1\x15', 'ER3\x15']);
    expect(ask('PN02')).toBe('PN 02,003.0,0200,0030,,+000.0,+00.0');
  });

  it("converts an SR25's values to its own", () => {
    const { ask, instrument } = controller();
    expect(['CM C', 'CP 03,,62.5,,02.0;', 'ED 2,1,3;', 'KR 2;'].map(ask).join('')).toBe(
      ACK.repeat(4),
    );
    const keys = ['pid3.i', 'pid3.manualReset', 'out2.pid3.p', 'event2.mode'];
    expect(keys.map((key) => instrument.raw(key))).toEqual([0, 125, 15, 5]);
    expect(ask('KL')).toBe('KL FD,FF');
  });

  it('leaves out a missing output, and shows a broken sensor', () => {
    const { ask, instrument } = controller(['output 2']);
    instrument.failSensor('over-range');
    expect(['OL01', 'PW01'].map(ask)).toEqual(['OL 01,+000,+100', 'ER2\x15']);
    expect(ask('DS')).toMatch(/^DS \+HH---,01,/);
  });
});
