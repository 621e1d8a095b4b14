import { describe, expect, it } from 'vitest';
import { createDriver } from '@main/drivers/create-driver';
import { deviceOf, faultySite, SPEAKERS } from '../support/faulty-site';

const LATE_MS = 300;

describe.each(SPEAKERS)('$protocol on a paced line', (speaker) => {
  const { protocol, shows, edit } = speaker;
  const hasCheck = !['tymkon', 'ttio'].includes(protocol);

  /** `read` takes each of several values with a request of its own. */
  async function rig() {
    const site = await faultySite([deviceOf(speaker), deviceOf(speaker, { address: 2 })]);
    const { app, time, device, devices } = site;
    app.services.polling.stop();
    devices[1].instrument.set(shows, 7);
    const { view, driver } = device.session;
    const readOne = (key, from = driver) =>
      time.run(from.read([view.parameter(key)], { priority: 'poll' }));
    const read = async () => {
      const samples = [];
      for (const key of view.overviewKeys.slice(0, 4)) samples.push(await readOne(key));
      return samples;
    };
    await readOne(shows, createDriver(devices[1].session.context));
    return { ...site, read, readOne, clean: await read() };
  }

  it.each([
    { kind: 'echo' },
    { kind: 'stray' },
    { kind: 'stray', before: [0xff], after: [0x00] },
    { kind: 'batches', size: 1, everyMs: 2 },
    { kind: 'batches', size: 5 },
    // sr25 links again before it repeats a command, so a retry never meets the late reply. And
    // its replies carry no address.
    ...(protocol === 'sr25' ? [] : [{ kind: 'late', ms: LATE_MS }, { kind: 'other-sender' }]),
  ])('reads the same values under a lasting %j', async (fault) => {
    const { line, read, clean } = await rig();
    line.faults.add(fault);
    expect(await read()).toEqual(clean);
    expect(line.faults.played[fault.kind]).toBeGreaterThan(0);
  });

  it.each(['late', 'cut-short', 'dead', 'lose-reply'])(
    'reads the same values after one %s',
    async (kind) => {
      const { line, read, clean, device } = await rig();
      for (let round = 0; round < 4; round++) {
        line.faults.once({ kind, ms: LATE_MS }, { skip: round % 2, device: device.simulated });
        expect(await read()).toEqual(clean);
      }
      expect(line.faults.played[kind]).toBe(4);
    },
  );

  it('shows stray bytes in the monitor', async () => {
    const { line, read, device, time } = await rig();
    const discarded = new Set();
    device.session.bus.traffic.on(({ kind, bytes }) => {
      if (kind === 'discarded') for (const byte of bytes) discarded.add(byte);
    });
    line.faults.add({ kind: 'stray' });
    await read();
    await time.pass(200);
    expect(discarded).toEqual(new Set([0x00, 0xff]));
  });

  if (hasCheck) {
    it.each(['flip-reply', 'flip-request'])(
      'reads the right value after a %s of any bit',
      async (kind) => {
        const { line, readOne, device } = await rig();
        const clean = await readOne(shows);
        let longest = 0;
        device.session.bus.traffic.on(({ bytes }) => (longest = Math.max(longest, bytes.length)));
        await readOne(shows);
        const bits = 8 * longest;
        // In SR25 mode the link comes first.
        for (const skip of protocol === 'sr25' ? [0, 1] : [0]) {
          for (let bit = 0; bit < bits; bit++) {
            line.faults.once({ kind, bit }, { skip });
            expect(await readOne(shows), `bit ${bit}`).toEqual(clean);
          }
        }
        expect(line.faults.played[kind]).toBeGreaterThanOrEqual(bits);
      },
    );
  }

  it('names lasting damage and endless noise as garbled, and recovers', async () => {
    const { line, read, clean } = await rig();
    const mend = line.faults.add({ kind: 'cut-short', keep: 1 });
    await expect(read()).rejects.toMatchObject({ kind: 'bad-reply' });
    mend();
    line.setNoise(true);
    await expect(read()).rejects.toMatchObject({ kind: 'bad-reply' });
    line.setNoise(false);
    expect(await read()).toEqual(clean);
  });

  it('takes an echo with no device neither for a value nor for a write that was done', async () => {
    const { line, read, time, device } = await rig();
    line.unplug();
    line.faults.add({ kind: 'echo' });
    line.faults.add({ kind: 'dead' });
    line.replug();
    const { view, driver } = device.session;
    const write = driver.write(view.parameter(edit.key), edit.raw, {
      priority: 'change',
      decimals: 1,
    });
    await expect(time.run(write)).rejects.toMatchObject({ kind: 'no-reply' });
    await expect(read()).rejects.toMatchObject({ kind: 'no-reply' });
  });
});
