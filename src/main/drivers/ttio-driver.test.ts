import { TT_10 } from '@shared/devices/tantime/timers';
import { viewOf } from '@shared/devices/view';
import { describe, expect, it } from 'vitest';
import type { Step } from '../../../test/support/scripted-bus';
import { scriptedDriver } from '../../../test/support/scripted-driver';

const view = viewOf(TT_10);
const version = (text: string, unit = 0): Step => [`A${unit}R0V\r`, `A${unit} ${text}.`];

function timers(address: number, ...steps: Step[]) {
  const rig = scriptedDriver('tt-10', { address }, ...steps);
  return { ...rig, read: async (key: string) => (await rig.read(key))[0] };
}

describe('the TanTime driver', () => {
  it.each([
    ['timer0.totalHours', 'A0R0A\r', 'A0 00345.', 345],
    ['buzzer', 'A0R0B\r', 'A0 ON.', 1],
    ['timer0.sessions', 'A0R0C\r', 'A0 00155.', 155],
    ['timer0.maxMinutes', 'A0R0H\r', 'A0 20.', 20],
    ['timer1.minutes', 'A0R1M\r', 'A0 12.', 12],
    ['timer0.totalMinutes', 'A0R0N\r', '12.', 12],
    ['timer2.running', 'A0R2O\r', 'A2 OFF.', 0],
    ['timer0.ready', 'A0R0R\r', 'A0 YES.', 1],
    ['timer4.preset', 'A1R4S\r', 'A120.', 20],
    ['timer3.seconds', 'A0R3:\r', 'A0 59.', 59],
    ['identity.model', 'A0R0X\r', 'A0DB10S001.', 'DB10S001'],
  ])("reads %s as in the manual's example", async (key, request, reply, raw) => {
    const unit = Number(request[1]);
    expect(await timers(unit, version('1.4', unit), [request, reply]).read(key)).toEqual({ raw });
  });

  it.each([
    ['timer1.minutes', 15, 'A0W1M15\r', 'A0.'],
    ['timer1.minutes', 5, 'A0W1M05\r', 'A0.'],
    ['timer2.running', 1, 'A0W2O1\r', 'A2.'],
    ['timer2.minutes', 0, 'A0W2M00\r', 'A2.'],
    ['timer2.running', 0, 'A0W2M00\r', 'A2.'],
  ])('writes %s = %i', async (key, raw, request, reply) => {
    await expect(
      timers(0, version('1.4'), [request, reply]).write(key, raw),
    ).resolves.toBeUndefined();
  });

  it('asks the version once, and never sends what that version lacks', async () => {
    const { read, driver } = timers(0, version('1.2b'), version('1.4'), ['A0R3:\r', 'A0 07.']);
    expect(await read('identity.firmware')).toEqual({ raw: '1.2b' });
    for (const key of ['timer3.seconds', 'timer3.sessions', 'timer3.ready']) {
      expect(await read(key)).toMatchObject({ fault: 'not-fitted' });
    }
    driver.forget();
    expect(await read('timer3.seconds')).toEqual({ raw: 7 });
  });

  it("takes the timer's number for the unit's on firmware 1.2 only", async () => {
    const old = timers(5, ['A5R0V\r', 'A0 1.2b.'], ['A5R3M\r', 'A3 12.']);
    expect(await old.read('timer3.minutes')).toEqual({ raw: 12 });
    const recent = timers(5, version('1.3c', 5), ['A5R3M\r', 'A3 12.A5 14.']);
    expect(await recent.read('timer3.minutes')).toEqual({ raw: 14 });
  });

  it('works with a unit that does not know the version query', async () => {
    const steps: Step[] = [['A0R0V\r'], ['A0R0O\r', 'A0 OFF.'], ['A0R0V\r'], ['A0R1M\r', 'A1 09.']];
    const { read } = timers(0, ...steps);
    expect(await read('timer1.minutes')).toEqual({ raw: 9 });
    expect(await read('timer1.seconds')).toMatchObject({ fault: 'not-fitted' });
  });

  it('does not take a silent unit for an old one', async () => {
    const { read } = timers(0, ['A0R0V\r'], ['A0R0O\r']);
    await expect(read('timer1.ready')).rejects.toMatchObject({ kind: 'no-reply' });
  });

  it('waits over 4 s for a meter, and never repeats a start', async () => {
    const unit = timers(0, version('1.4'), ['A0R0A\r', 'A0 00001.'], ['A0W0O1\r', 'A0.']);
    await unit.read('timer0.totalHours');
    await unit.write('timer0.running', 1);
    expect(unit.bus.exchanges[1]!.timeoutMs).toBeGreaterThan(4000);
    expect(unit.bus.exchanges[2]!.retries).toBe(0);
  });

  it('polls none of the slow queries', () => {
    expect(view.overviewKeys.filter((key) => view.parameter(key).timeoutMs)).toEqual([]);
  });
});
