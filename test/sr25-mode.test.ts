import { isReadable } from '@shared/devices/parameter';
import { SR253 } from '@shared/devices/shimaden/sr253';
import { viewOf } from '@shared/devices/view';
import { describe, expect, it } from 'vitest';
import { command, planEdits, testApp, write } from './support/app';

const USER = { priority: 'user' } as const;
const inSr25Mode = (address = 1, initial = {}) => ({
  model: 'sr253',
  link: { protocol: 'sr25' as const, address },
  options: { still: true, initial },
});

describe('an SR253 in SR25 mode', () => {
  it('shows every shared parameter as the standard protocol does, on the same line', async () => {
    const bands = SR253.parameters.filter(({ key }) => /^(out2\.)?pid\d+\.p$/.test(key));
    const initial = {
      ...Object.fromEntries(bands.map(({ key }) => [key, 0])),
      ...{ 'do2.mode': 5, 'analog1.mode': 4, 'analog1.scaleHigh': 900, svNumber: 3, sv4: 1234 },
      ...{ 'remote.pidSet': 9, 'ramp.up': 25, 'ramp.multiplier': 1, status: 0b110, events: 0x85 },
    };
    const standard = { model: 'sr253', link: { address: 2 }, options: { still: true, initial } };
    const { devices } = await testApp([inSr25Mode(1, initial), standard]);
    const keys = viewOf(SR253, 'sr25')
      .parameters.filter((parameter) => isReadable(parameter) && !parameter.protocols)
      .map(({ key }) => key);
    const [old, usual] = await Promise.all(devices.map(({ session }) => session.read(keys, USER)));
    expect(keys.length).toBeGreaterThan(250);
    expect(old).toEqual(usual);
  });

  it('changes only the addressed one of several, and only the value asked for', async () => {
    const { app, devices } = await testApp([inSr25Mode(1), inSr25Mode(12), inSr25Mode(21)]);
    const { rows } = await write(app, devices[1].id, { sv: '150.5', 'pid2.i': '45' });
    expect(rows.map(({ outcome }) => outcome)).toEqual(['verified', 'verified']);
    const written = devices.map(({ instrument }) => instrument.writes.map(({ key }) => key).sort());
    expect(written).toEqual([[], ['comMode', 'comMode', 'pid2.i', 'sv1'], []]);
  });

  it('obeys each of its commands', async () => {
    const { app, device } = await testApp([inSr25Mode()]);
    for (const { key, raw } of device.session.view.commands) {
      const { rows } = await command(app, device.id, key, raw === undefined ? 'SV 3' : undefined);
      expect(rows, key).toMatchObject([{ outcome: 'verified' }]);
    }
  });

  it('is read after its link has dropped, and when a command is lost', async () => {
    const { device, line } = await testApp([inSr25Mode()], { line: { speed: 0 } });
    await device.session.read(['pv'], USER);
    line.advance(200);
    line.faults.once({ kind: 'dead' }, { skip: 1 });
    expect((await device.session.read(['pv'], USER)).pv.value).toBe(200);
    expect(line.faults.played).toEqual({ dead: 1 });
  });

  it("reads all of an SR25's own values, and takes them in its terms", async () => {
    const { app, device } = await testApp([inSr25Mode()]);
    const values = { 'sr25.scaleLow': '10', 'sr25.scaleHigh': '900', 'sr25.pid2.ratio': '1.5' };
    const { failure } = await write(app, device.id, { ...values, 'sr25.do1.kind': 'PV low' });
    expect(failure).toBeUndefined();
    const own = ['svLimit.low', 'svLimit.high', 'out2.pid2.p', 'do1.mode'];
    expect(own.map((key) => device.instrument.raw(key))).toEqual([100, 9000, 20, 5]);
    const keys = SR253.parameters.map(({ key }) => key).filter((key) => key.startsWith('sr25.'));
    const readings = Object.entries(await device.session.read(keys, USER));
    const missing = readings.filter(([, { quality }]) => quality !== 'good').map(([key]) => key);
    expect(missing.filter((key) => !/pid\d+\.(reset|hysteresis2?)$/.test(key))).toEqual([
      'sr25.rtdStandard',
    ]);
  });

  it('refuses an output limit that it would have to round', async () => {
    const { app, device } = await testApp([inSr25Mode()]);
    await expect(planEdits(app, device.id, { 'pid1.outHigh': '80.5' })).rejects.toThrow(
      /steps of 1\.0/,
    );
  });

  it('keeps every digit on the 0.000 to 50.000 range', async () => {
    const range = { 'input.unsigned': 1, 'input.decimals': 3, 'input.scaleHigh': 50_000 };
    const initial = { ...range, 'svLimit.high': 50_000, pv: 40_123 };
    const { app, device } = await testApp([inSr25Mode(1, initial)]);
    expect((await write(app, device.id, { sv: '45.678' })).failure).toBeUndefined();
    const { pv, sv } = await device.session.read(['pv', 'sv'], USER);
    expect([pv.text, sv.text]).toEqual(['40.123', '45.678']);
  });
});
