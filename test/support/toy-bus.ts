import { onTestFinished, vi } from 'vitest';
import { PortBus, type PortBusOptions } from '@main/bus/port-bus';
import { textOf } from '@main/protocols/bytes';
import type { SimulatedDevice } from '@main/simulator/device';
import { SimulatedLine, type LineOptions } from '@main/simulator/line';
import type { TrafficRecord } from '@shared/bus/traffic';
import { toyDevice } from './toy-device';

/**
 * A bus on a line of toy devices, under a fake clock: times are exact however busy the machine.
 * `run` lets the clock go on until its promise settles.
 */
export function toyBus({
  devices = [toyDevice(1), toyDevice(2)],
  ...options
}: { devices?: SimulatedDevice[] } & LineOptions & Partial<PortBusOptions> = {}) {
  vi.useFakeTimers();
  const line = new SimulatedLine(devices, { speed: 0, ...options });
  const open = vi.fn(line.open);
  const bus = new PortBus({ path: 'COM9', open, ...options });
  const sent: { text: string; at: number }[] = [];
  const traffic: TrafficRecord[] = [];
  line.requests.on((bytes) =>
    sent.push({ text: textOf(bytes).slice(1, -3), at: performance.now() }),
  );
  bus.traffic.on((record) => traffic.push(record));
  onTestFinished(async () => {
    await run(bus.close());
    line.close();
    vi.useRealTimers();
  });
  return { bus, line, devices, open, sent, traffic, texts: () => sent.map(({ text }) => text) };
}

export async function run<T>(work: Promise<T>): Promise<T> {
  let settled = false;
  void Promise.allSettled([work]).then(() => (settled = true));
  await vi.advanceTimersByTimeAsync(0);
  while (!settled) await vi.advanceTimersToNextTimerAsync();
  return work;
}
