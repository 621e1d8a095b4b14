import { bridge, onEvent } from '@renderer/api/client';
import type { DeviceStatus } from '@shared/site/status';
import { create } from 'zustand';

export interface TrendPoint {
  readonly time: number;
  /** A key that is missing had no good value, and is drawn as a gap. */
  readonly values: Readonly<Record<string, number>>;
}

export const LONGEST_SPAN_MS = 10 * 60_000;
/** Closer points are more than the chart can draw quickly. */
const CLOSEST_MS = 400;

export function withPoll(
  points: readonly TrendPoint[],
  { time, values }: Pick<DeviceStatus, 'time' | 'values'>,
): readonly TrendPoint[] {
  const numbers = Object.entries(values).flatMap(([key, { value }]) =>
    typeof value === 'number' ? [[key, value] as const] : [],
  );
  const last = points.at(-1);
  const sameGaps = last && Object.keys(last.values).length === numbers.length;
  if (sameGaps && time - last.time < CLOSEST_MS) return points;
  const recent = points.filter((point) => point.time >= time - LONGEST_SPAN_MS);
  return [...recent, { time, values: Object.fromEntries(numbers) }];
}

/** The recent polls of each device, by its id. */
export const useLivePoints = create<Record<string, readonly TrendPoint[]>>(() => ({}));

function add(polls: readonly Pick<DeviceStatus, 'deviceId' | 'time' | 'values'>[]): void {
  const next = { ...useLivePoints.getState() };
  for (const poll of polls) next[poll.deviceId] = withPoll(next[poll.deviceId] ?? [], poll);
  useLivePoints.setState(next, true);
}

/** Collects from the start, so that a trend has a past when it is opened. */
export function collectTrends(): void {
  onEvent('devices.polled', add);
  bridge().onConnection((connected) => {
    if (connected) return;
    const known = Object.entries(useLivePoints.getState());
    add(
      known.map(([deviceId, points]) => ({
        deviceId,
        time: (points.at(-1)?.time ?? 0) + 1,
        values: {},
      })),
    );
  });
}
