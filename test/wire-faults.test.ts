import { describe, expect, it } from 'vitest';
import { createDriver } from '@main/drivers/create-driver';
import { createDevice } from '@main/simulator/create-device';
import { MODELS } from '@shared/devices/catalogue';
import { protocolsOf, viewOf } from '@shared/devices/view';
import { run, toyBus } from './support/toy-bus';

const TIMEOUT_MS = 200;
const LATE_MS = 1.5 * TIMEOUT_MS;
const speakers = new Map(MODELS.flatMap((model) => protocolsOf(model).map((id) => [id, model])));

describe.each([...speakers])('%s on a paced line', (protocol, model) => {
  const { bccs, addresses } = viewOf(model, protocol).support;
  const bcc = bccs?.find((check) => check !== 'none');
  const hasCheck = !['tymkon', 'ttio'].includes(protocol);

  /** `read` takes each value of the Overview with a request of its own. */
  async function rig() {
    const link = { protocol, bcc, address: Math.max(1, addresses.min), timeoutMs: TIMEOUT_MS };
    const device = createDevice(model, link, { still: true });
    const { bus, line } = toyBus({ devices: [device], paced: true });
    const { view } = device.instrument;
    const driver = createDriver({ view, link: device.link, bus });
    const read = async () => {
      const samples = [];
      for (const key of view.overviewKeys.slice(0, 4)) {
        samples.push(await run(driver.read([view.parameter(key)], { priority: 'poll' })));
      }
      return samples;
    };
    return { bus, line, read, clean: await read() };
  }

  it.each([
    { kind: 'echo' },
    { kind: 'stray' },
    { kind: 'stray', before: [0xff], after: [0x00] },
    { kind: 'batches', size: 1, everyMs: 2 },
    { kind: 'batches', size: 5 },
    // sr25 links again before it repeats a command, so a retry never meets the late reply.
    ...(protocol === 'sr25' ? [] : [{ kind: 'late', ms: LATE_MS }]),
  ])('reads the same values under a lasting %j', async (fault) => {
    const { line, read, clean } = await rig();
    line.faults.add(fault);
    expect(await read()).toEqual(clean);
    expect(line.faults.played[fault.kind]).toBeGreaterThan(0);
  });

  const passing = ['late', 'cut-short', 'dead', 'lose-reply', ...(hasCheck ? ['flip-reply'] : [])];
  it.each(passing)('reads the same values after one %s', async (kind) => {
    const { line, read, clean } = await rig();
    for (let round = 0; round < 4; round++) {
      line.faults.once({ kind, ms: LATE_MS }, { skip: round % 2 });
      expect(await read()).toEqual(clean);
    }
    expect(line.faults.played[kind]).toBe(4);
  });

  it('takes neither an echo nor noise for a device', async () => {
    const { line, read } = await rig();
    line.faults.add({ kind: 'echo' });
    line.faults.add({ kind: 'dead' });
    await expect(read()).rejects.toMatchObject({ kind: 'no-reply' });
    line.setNoise(true);
    await expect(read()).rejects.toMatchObject({ kind: 'bad-reply' });
  });
});
