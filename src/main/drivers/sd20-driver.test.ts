import { SD20 } from '@shared/devices/shimaden/sd20';
import { viewOf } from '@shared/devices/view';
import { readingOf } from '@shared/values/decode';
import { withScaleInputs } from '@shared/values/resolve';
import { describe, expect, it } from 'vitest';
import { sd20Frame } from '../../../test/support/command-frames';
import type { Step } from '../../../test/support/scripted-bus';
import { scriptedDriver } from '../../../test/support/scripted-driver';

const view = viewOf(SD20);
const options = { priority: 'user' } as const;
const step = (request: string, ...replies: string[]): Step => [
  sd20Frame(request),
  replies.map((reply) => sd20Frame(reply)).join(''),
];

const indicator = (...steps: Step[]) => scriptedDriver('sd20', {}, ...steps);

describe('the SD20 driver', () => {
  it('reads the rotary switch from its highest bit, and lamps from their lowest', async () => {
    const { read } = indicator(step('D1', 'D1 1,0,1,0'), step('M2', 'M2 0,0,0,1,1,0,0'));
    expect(await read('input.range', 'status')).toEqual([{ raw: 0xa }, { raw: 0b11000 }]);
  });

  it('sends a command once for all its values', async () => {
    const { read } = indicator(step('AS', 'AS +12.30,-00.05'), step('AM', 'AM __LO,D_HL'));
    expect(await read('event1.point', 'event1.mode', 'event2.point', 'event2.mode')).toEqual([
      { raw: 1230, decimals: 2 },
      { raw: 1 },
      { raw: -5, decimals: 2 },
      { raw: 4 },
    ]);
  });

  it.each([
    ['ER 12', '°F'],
    ['M3 CURR', ''],
  ])('gives PV its printed decimals, and after "%s" the unit "%s"', async (kind, unit) => {
    const { driver } = indicator(
      step('MP', 'MP U23.45'),
      step('M3', kind),
      step('D2', 'D2 0,0,0,0,1'),
    );
    const samples = await driver.read(withScaleInputs(view, ['pv']), options);
    expect(readingOf(view, view.parameter('pv'), samples)).toMatchObject({ value: 123.45, unit });
  });

  it('reports what is not fitted', async () => {
    expect(await indicator(step('SC', 'ER 12')).read('input.scaleLow')).toMatchObject([
      { fault: 'not-fitted' },
    ]);
  });

  it.each([
    ['event1.point', 1000, 'AS +100.0;', 'AS +100.0,+001.0'],
    ['event2.point', -15, 'AS ,-001.5', 'AS +100.0,-001.5'],
    ['event2.mode', 0, 'AM ,A_HI', 'AM __HI,A_HI'],
    ['input.bias', 12, 'SF +001.2', 'SF +001.2,DEGC'],
    ['input.decimals', '_.__', 'SD _.__', 'SD _.__'],
    ['comMode', 1, 'CM', 'CM COMM'],
    ['comMode', 0, 'CL', 'CL LOCAL'],
    ['resetPeaks', 1, 'SH STRT', 'SH STRT'],
    ['cyclic.period', 5, 'MC STRT,+00005', 'MC STRT,+00005'],
    ['cyclic.stop', 0, 'MC STOP;', 'MC STOP,+00005'],
  ])('writes %s = %s as "%s"', async (key, raw, request, reply) => {
    const { write, bus } = indicator(step(request, reply));
    await write(key, raw, 1);
    expect(bus.exchanges[0]!.reply!.mirrorsRequest).toBe(request === reply);
  });

  it('never guesses where the point goes', async () => {
    await expect(indicator().write('event1.point', 1000)).rejects.toThrow(/decimals/);
  });

  it('takes no cyclic report for an answer', async () => {
    const report = 'MC +012.3,+00001';
    const { read, write } = indicator(
      step('MX', report, 'MP +012.3', 'MX +099.9'),
      step('MC STOP;', report),
    );
    expect(await read('pv.max')).toEqual([{ raw: 999, decimals: 1 }]);
    await expect(write('cyclic.stop', 0)).rejects.toMatchObject({ kind: 'bad-reply' });
  });

  it("takes neither an echo nor another address's reply for an answer", async () => {
    const request = sd20Frame('AS ,+001.5');
    const { write } = indicator([request, request + sd20Frame('AS +100.0,+001.5', '02')]);
    await expect(write('event2.point', 15, 1)).rejects.toMatchObject({ kind: 'bad-reply' });
  });

  it.each(['01', '02', '03', '05', '06', '07', '08', '09', '10', '11', '12'])(
    'explains ER %s, after two more tries if the line garbled the request',
    async (code) => {
      const written = indicator(
        ...Array<Step>(code <= '05' ? 3 : 1).fill(step('SH STRT', `ER ${code}`)),
      ).write('resetPeaks', 1);
      await expect(written).rejects.toMatchObject({
        kind: 'refused',
        message: expect.not.stringContaining('unlisted'),
      });
    },
  );
});
