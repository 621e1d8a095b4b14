import { describe, expect, it } from 'vitest';
import { deviceOf, faultySite, POLL_MS, SPEAKERS } from '../support/faulty-site';

const HOUR_MS = 3_600_000;
const spacings = (polls) => polls.slice(1).map(({ at }, index) => at - polls[index].at);

describe.each(SPEAKERS)('$protocol', (speaker) => {
  const { shows, edit } = speaker;

  it('leaves a gap in the trend while the port is unplugged, and reconnects', async () => {
    const { line, time, status, trace } = await faultySite([deviceOf(speaker)]);
    line.unplug();
    await time.pass(3 * POLL_MS);
    expect(status()).toMatchObject({ state: 'port-down', values: { [shows]: { value: null } } });
    line.replug();
    await time.pass(3 * POLL_MS);
    expect(status().state).toBe('online');
    expect((await trace(shows)).gaps).toHaveLength(1);
  });

  it('never sends an old write, at whichever request of a change the port vanishes', async () => {
    const { line, time, device, plan, call, write } = await faultySite([deviceOf(speaker)]);
    const { instrument } = device;
    const before = instrument.raw(edit.key);
    await write(edit.key, edit.text);
    const outcomes = new Set();
    for (let step = 0; !outcomes.has('undisturbed'); step += 1) {
      instrument.set(edit.key, before);
      const { id: planId } = await plan(edit.key, edit.text);
      const end = line.faults.add(
        { kind: 'unplug', heard: step % 2 === 1 },
        { skip: step >> 1, times: 1 },
      );
      const result = await call('changes.confirm', { planId }).catch(() => undefined);
      end();
      const outcome = result?.rows[0].outcome ?? 'not sent';
      const struck = line.faults.played.unplug > step;
      outcomes.add(struck ? outcome : 'undisturbed');
      if (outcome !== 'unknown')
        expect(instrument.raw(edit.key)).toBe(outcome === 'not sent' ? before : edit.raw);
      const written = instrument.writes.length;
      line.replug();
      await time.pass(2 * POLL_MS);
      expect(instrument.writes).toHaveLength(written);
    }
    expect([...outcomes]).toEqual(expect.arrayContaining(['not sent', 'unknown']));
  });

  it('reopens a dead handle after sleep, with a gap and no burst of missed polls', async () => {
    const { line, time, status, trace, polls } = await faultySite([deviceOf(speaker)]);
    line.freeze();
    // On Windows the monotonic clock runs on through sleep, so every timer is overdue at once.
    time.now += HOUR_MS;
    polls.length = 0;
    await time.pass(30_000);
    expect([polls[0].state, status().state]).toEqual(['no-reply', 'online']);
    expect(polls.filter(({ state }) => state === 'online').length).toBeLessThanOrEqual(
      30_000 / POLL_MS,
    );
    expect((await trace(shows, 2 * HOUR_MS)).gaps).toHaveLength(1);
  });

  it('keeps its pace and every sample when the clock steps back an hour', async () => {
    const { time, polls, call, device } = await faultySite([deviceOf(speaker)]);
    const to = Date.now() + HOUR_MS;
    time.wallOffset -= HOUR_MS;
    await time.pass(10 * POLL_MS);
    const pens = [{ deviceId: device.id, key: shows }];
    const { traces } = await call('history.trend', { pens, to, spanMs: 3 * HOUR_MS, columns: 100 });
    expect(traces[0].statistics.count).toBe(polls.length);
    for (const ms of spacings(polls.slice(1))) expect(Math.abs(ms - POLL_MS)).toBeLessThan(200);
  });
});

it.each([
  ['the clock stepped back', -HOUR_MS, 31 * 60_000],
  ['the computer slept', HOUR_MS, 0],
])('a plan grows too old to confirm although %s', async (_, stepMs, passedMs) => {
  const { time, plan, call } = await faultySite([deviceOf(SPEAKERS[0])]);
  const { id: planId } = await plan('sv1', '12.5');
  time.wallOffset += stepMs;
  time.now += passedMs;
  await expect(call('changes.confirm', { planId })).rejects.toThrow(/too old/);
});
