import type { SiteDevice } from '@shared/site/site';

/** Polls wait for each other, so their times wander by a frame or two on any line. */
const TOLERANCE = 1.1;
const SLACK_MS = 10;

/** "every 250 ms", "every 1.4 s". */
export function everyText(ms: number): string {
  return ms < 950 ? `every ${Math.round(ms)} ms` : `every ${Number((ms / 1000).toFixed(1))} s`;
}

/** A device that is polled as fast as the line allows is never behind. */
export function isBehind({ pollMs }: Pick<SiteDevice, 'pollMs'>, achievedMs = 0): boolean {
  return pollMs > 0 && achievedMs > pollMs * TOLERANCE + SLACK_MS;
}

/** Nothing while the line keeps every rate. */
export function shortfallText(
  devices: readonly Pick<SiteDevice, 'id' | 'name' | 'pollMs'>[],
  achievedMs: Readonly<Record<string, number>>,
): string | undefined {
  const behind = devices
    .map((device) => ({ ...device, achieved: achievedMs[device.id] ?? 0 }))
    .filter((device) => isBehind(device, device.achieved));
  const [worst] = behind.toSorted((a, b) => b.achieved / b.pollMs - a.achieved / a.pollMs);
  if (!worst) return undefined;
  const others = behind.length - 1;
  const more = others === 1 ? '1 other device is' : `${others} other devices are`;
  return (
    `${worst.name} is read ${everyText(worst.achieved)}, not ${everyText(worst.pollMs)}` +
    `${others > 0 ? `, and ${more} behind too` : ''}. ` +
    'Poll less often, raise the speed of the line, or move devices to another port. ' +
    'Silent devices, a scan or a backup also take time from polling.'
  );
}
