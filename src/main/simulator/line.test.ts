import { describe, expect, it, vi } from 'vitest';
import { textOf } from '@main/protocols/bytes';
import { run, toyBus } from '../../../test/support/toy-bus';
import { TOY_LINE, ask, toyDevice, toyFrame } from '../../../test/support/toy-device';
import { Faults } from './faults';

const once = { timeoutMs: 100 };

function listenTo(line) {
  const heard = [];
  const transport = line.attach({ data: (bytes) => heard.push(textOf(bytes)), lost() {} });
  return { heard, transport };
}

describe('a simulated line', () => {
  it('lets a device hear only its own speed and format', async () => {
    const { bus } = toyBus();
    for (const other of [{ baud: 19200 }, { format: '8E1' }]) {
      const line = { ...TOY_LINE, ...other };
      await expect(run(ask(bus, '1?a', { ...once, line }))).rejects.toThrow(/No reply/);
    }
    expect(await run(ask(bus, '1?a'))).toBe('1=10');
  });

  it.each([
    [true, 150 / 9.6 + 20 + 30],
    [false, 0],
  ])('paced %s, takes %d ms for an exchange', async (paced, ms) => {
    const device = Object.assign(toyDevice(1, TOY_LINE, { replyDelayMs: 20 }), { busyMs: 30 });
    const { bus } = toyBus({ paced, devices: [device] });
    const start = performance.now();
    await run(ask(bus, '1?a'));
    expect(performance.now() - start).toBe(Math.ceil(ms));
  });

  it('runs process time at its speed, and link time as it is', async () => {
    const { devices } = toyBus({ speed: 60 });
    let linkSeconds = 0;
    devices[0].responder.tick = (seconds) => ((linkSeconds += seconds), []);
    await vi.advanceTimersByTimeAsync(2000);
    expect(devices[0].seconds).toBeCloseTo(120);
    expect(linkSeconds).toBeCloseTo(2);
  });

  it('keeps a device silent while it starts up', async () => {
    const device = toyDevice(1, TOY_LINE, { startupMs: 4000 });
    const { bus, line } = toyBus({ devices: [device], startupSilence: true });
    line.powerCycle(device);
    await expect(run(ask(bus, '1?a', once))).rejects.toThrow(/No reply/);
    await vi.advanceTimersByTimeAsync(4000);
    expect(await run(ask(bus, '1?a'))).toBe('1=fresh');
  });

  it('carries what a device says unasked', async () => {
    const { line, devices } = toyBus();
    const { heard } = listenTo(line);
    devices[0].responder.powerUp = () => [{ bytes: toyFrame('hi') }];
    devices[0].responder.tick = () => [{ bytes: toyFrame('pv') }];
    line.powerCycle(devices[0]);
    line.advance(1);
    await vi.advanceTimersByTimeAsync(1);
    expect(heard).toEqual(['<hiD1>', '<pvE6>']);
  });

  it.each([
    [10, ['<1=10CF>']],
    [600, []],
  ])(
    'behind a port, answers a request with a pause of %d ms in it with %o',
    async (ms, replies) => {
      const { heard, transport } = listenTo(toyBus().line);
      await transport.write(toyFrame('1?a').subarray(0, 3));
      await vi.advanceTimersByTimeAsync(ms);
      await transport.write(toyFrame('1?a').subarray(3));
      await vi.advanceTimersByTimeAsync(1);
      expect(heard).toEqual(replies);
    },
  );

  it('answers with the new device after a swap', async () => {
    const { bus, line, devices } = toyBus();
    const other = toyDevice(1);
    other.items.a = '99';
    line.swap(devices[0], other);
    expect(await run(Promise.all([ask(bus, '1?a'), ask(bus, '2?a')]))).toEqual(['1=99', '2=20']);
  });

  it.each([
    [{ kind: 'lose-reply' }, '7'],
    [{ kind: 'unplug', heard: true }, '7'],
    [{ kind: 'unplug' }, '10'],
    [{ kind: 'dead' }, '10'],
  ])('fails a write with %o, and the device then holds %s', async (fault, held) => {
    const { bus, line, devices } = toyBus();
    line.faults.add(fault, { when: (request) => textOf(request).includes('!') });
    await run(ask(bus, '1?a'));
    await expect(run(ask(bus, '1!a7', once))).rejects.toThrow();
    expect(devices[0].items.a).toBe(held);
  });
});

describe('faults', () => {
  const strikes = (seed, scope, count) => {
    const faults = new Faults(seed);
    faults.add({ kind: 'echo' }, scope);
    return Array.from({ length: count }, () => Number(!!faults.draw('echo', toyFrame('1?a')))).join(
      '',
    );
  };

  it('wait and end as told', () => {
    expect(strikes(1, { skip: 2, times: 3 }, 7)).toBe('0011100');
  });

  it('strike by chance, the same way for the same seed', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => strikes(seed, { chance: 0.2 }, 5000));
    expect(again).toBe(first);
    expect(other).not.toBe(first);
    expect(first.replaceAll('0', '').length / 5000).toBeCloseTo(0.2, 1);
  });
});
