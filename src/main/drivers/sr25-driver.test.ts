import { NotSent } from '@main/bus/exchange';
import { SR253 } from '@shared/devices/shimaden/sr253';
import { viewOf } from '@shared/devices/view';
import { readingOf } from '@shared/values/decode';
import { withScaleInputs } from '@shared/values/resolve';
import { describe, expect, it } from 'vitest';
import { sr25Frame } from '../../../test/support/command-frames';
import type { Step } from '../../../test/support/scripted-bus';
import { scriptedDriver } from '../../../test/support/scripted-driver';

const view = viewOf(SR253, 'sr25');
const options = { priority: 'user' } as const;
const LINK: Step = ['\x0410\x05', '10\x06'];
const RELEASE: Step = ['\x04'];
const linked = (request: string, reply: string): Step[] => [
  LINK,
  [sr25Frame(request), reply],
  RELEASE,
];
const reading = (request: string, reply: string) => linked(request, sr25Frame(reply));

function controller(...steps: Step[]) {
  const rig = scriptedDriver('sr253', { protocol: 'sr25', address: 10 }, ...steps);
  const read = async (...keys: string[]) =>
    (await rig.read(...keys)).map((sample) => ('raw' in sample! ? sample.raw : sample!.fault));
  return { ...rig, read, write: (key: string, raw: number) => rig.write(key, raw, 1) };
}

describe('the SR25 driver', () => {
  it('links, asks once for all the values of a command, and lets go, in one turn', async () => {
    const { read, bus } = controller(...reading('DS', 'DS +014.5,02,+020.0,A,-005.0'));
    expect(await read('pv', 'svNumber', 'sv', 'out1', 'out2')).toEqual([
      145,
      1,
      200,
      -50,
      'not-fitted',
    ]);
    expect(bus.turns).toHaveLength(1);
  });

  // prettier-ignore
  it.each([
    ['event1.mode', 'EV1', 'EV 1,05,+100.0,002.0,0000,0,1', 4],
    ['do5.mode', 'EV8', 'EV 8,17', 16],
    ['do5.point', 'EV8', 'EV 8,17', 'not-fitted'],
    ['event2.delay', 'EV2', 'EV 2,05,+100.0,002.0,0015,0,1', 15],
    ['input.range', 'RR', 'RR 0,0,0,07,1,+000.0,+1200.0', 6],
    ['input.unsigned', 'RR', 'RR 0,0,0,09,3,+0.000,+50.000', 1],
    ['analog1.mode', 'TX', 'TX 4,3,+000.0,+100.0,+000.0,+400.0', 3],
    ['analog2.mode', 'TX', 'TX 4,3,+000.0,+100.0,+000.0,+400.0', 1],
    ['pid3.outHigh', 'OL03', 'OL 03,-005,+105', 1050],
    ['pid10.manualReset', 'PN10', 'PN 10,003.0,0120,0030,,+000.0,-12.5', -125],
    ['pid10.hysteresis', 'PN10', 'PN 10,003.0,0120,0030,,+000.0,-12.5', 'not-fitted'],
    ['remote.pidSet', 'PZ', 'PZ 0002.0,0,10,0.40', 9],
    ['ramp.up', 'RP', 'RP OFF ,010.0', 0],
    ['displayReturn', 'MD', 'MD 0,R,U,,N,060', 0],
    ['out1.cycle', 'RO', 'RO 000,,+000,+000', 'not-fitted'],
    ['heater.onCurrent', 'HB', 'HB +HH--,+10.0,+00.0,0', 'over-range'],
    ['events', 'ER', 'ER 1,0,1,0,0,0,1,0', 0x45],
    ['svSource', 'CD', 'CD S,E,L,N,C', 1],
    ['sr25.event1.kind', 'ED1', 'ED 1,1,2,+100.0,0.2,N,0000', 12],
    ['sr25.pid1.reset', 'CP01', 'CP 01,003.0,0120,0030', 'not-fitted'],
    ['sr25.pid1.reset', 'CP01', 'CP 01,003.0,50.0,OFF ', 500],
  ])("reads %s from %s in the standard protocol's codes", async (key, request, reply, raw) => {
    expect(await controller(...reading(request, reply)).read(key)).toEqual([raw]);
  });

  it('gathers the status word from CD and DS', async () => {
    const steps = [
      ...reading('CD', 'CD E,K,C,R,S'),
      ...reading('DS', 'DS +014.5,00,+020.0,M,+000.0'),
    ];
    expect(await controller(...steps).read('status')).toEqual([0b1_0100_1111]);
  });

  it('believes the point that the device prints', async () => {
    const { driver } = controller(
      ...reading('DS', 'DS +00145,01,+00200,A,+000.0'),
      ...reading('RR', 'RR 0,1,0,07,1,+000.0,+1200.0'),
    );
    const samples = await driver.read(withScaleInputs(view, ['pv']), options);
    expect(readingOf(view, view.parameter('pv'), samples)).toMatchObject({
      value: 145,
      unit: '°C',
    });
  });

  // prettier-ignore
  it.each([
    ['sv1', 1000, 'SV 01,+100.0'], ['manual', 0, 'AM A'], ['manual', 1, 'AM M;'],
    ['out1.manual', 123, 'AM ,+012.3;'], ['selectSv', 1, 'SN 02'], ['selectSv', 10, 'SN 00'],
    ['selectSvAtOnce', 4, 'SN 05,Q'], ['comMode', 1, 'CM C'], ['comMode', 0, 'CM L'],
    ['standby', 0, 'SB C'], ['standby', 1, 'SB S'], ['autoTune', 1, 'AT E'], ['ramp.paused', 1, 'RM S'],
    ['pid6.p', 56, 'PN 06,005.6;'], ['pid6.d', 0, 'PN 06,,,0000;'], ['pid6.manualReset', -5, 'PN 06,,,,,,-00.5'],
    ['out2.pid2.outLow', -50, 'OL 02,,,-005;'], ['do1.mode', 16, 'EV 4,17;'], ['analog2.mode', 4, 'TX ,5;'],
    ['displayReturn', 0, 'MD ,,,,N;'], ['displayReturn', 30, 'MD ,,,,Y,030'], ['out1.action', 1, 'MD ,D;'],
    ['directOutputs', 4, 'DR 0,0,1,0,0,0,0,0'], ['input.bias', -100, 'IN -010.0;'], ['svSource', 1, 'SS E'],
    ['sr25.event2.kind', 5, 'ED 2,0,5;'], ['sr25.event2.kind', 70, 'ED 2,7;'],
  ])('writes %s = %i as "%s"', async (key, raw, request) => {
    await expect(controller(...linked(request, '\x06')).write(key, raw)).resolves.toBeUndefined();
  });

  it.each([
    ['a remote SV', 'RS 0,+00.00,+50.00,0,000.0,0000', 'IN ,-12.34;'],
    ['remote control', 'RS 1,+00.00,+99.00,0,000.0,0000', 'IN ,-012.34;'],
  ])('writes the remote bias in the format of %s', async (_, mode, request) => {
    const steps = [...reading('RS', mode), ...linked(request, '\x06')];
    const { write } = scriptedDriver('sr253', { protocol: 'sr25', address: 10 }, ...steps);
    await expect(write('remote.bias', -1234, 2)).resolves.toBeUndefined();
  });

  it('refuses to round an output limit', async () => {
    await expect(controller().write('pid1.outHigh', 995)).rejects.toThrow(/whole percent/);
  });

  it('links again when a command meets silence', async () => {
    const { read } = controller(LINK, [sr25Frame('KR')], ...reading('KR', 'KR 2,1'));
    expect(await read('keyLock', 'memoryMode')).toEqual([2, 1]);
  });

  it('sends no command when another address takes the link, and says that none was sent', async () => {
    const written = controller([LINK[0], '11\x06']).write('sv1', 1000);
    await expect(written).rejects.toBeInstanceOf(NotSent);
  });

  it('does not call a write unsent once it has left', async () => {
    const { write } = controller(LINK, [sr25Frame('SB S')], [LINK[0]], RELEASE);
    const error = await write('standby', 1).catch((thrown: unknown) => thrown);
    expect(error).toMatchObject({ kind: 'no-reply' });
    expect(error).not.toBeInstanceOf(NotSent);
  });

  it("passes over an echo, another set's values and a late link reply", async () => {
    const stream = ['SV02', 'SV 01,+100.0', 'SV 02,+200.0'].map((text) => sr25Frame(text)).join('');
    const { read, write } = controller(
      ...linked('SV02', stream),
      ...linked('SB S', '10\x06ER2\x15'),
    );
    expect(await read('sv2')).toEqual([2000]);
    await expect(write('standby', 1)).rejects.toMatchObject({ kind: 'refused' });
  });

  it.each([
    [1, /malformed/],
    [2, /COM mode/],
    [3, /out of range/],
    [4, /parity/],
  ])('explains ER%i', async (code, meaning) => {
    const { write } = controller(
      ...Array.from({ length: code === 4 ? 3 : 1 }, () => linked('SB S', `ER${code}\x15`)).flat(),
    );
    await expect(write('standby', 1)).rejects.toThrow(meaning);
  });

  it('takes a refused read for a missing option', async () => {
    const { read } = controller(...linked('PW01', 'ER2\x15'));
    expect(await read('out2.pid1.p', 'out2.pid1.i')).toEqual(['not-fitted', 'not-fitted']);
  });
});
