import type { Tone } from '@renderer/ui/mark';
import { deviceLabel, type TrafficKind } from '@shared/bus/traffic';
import type { SiteDevice } from '@shared/site/site';

/** Those with a tone are what a fault finder looks for. */
export const KINDS: Readonly<Record<TrafficKind, { label: string; tone?: Tone }>> = {
  sent: { label: '→ Sent' },
  received: { label: '← Reply' },
  echo: { label: '← Echo' },
  discarded: { label: 'Discarded', tone: 'warning' },
  late: { label: 'Late', tone: 'warning' },
  timeout: { label: 'No reply', tone: 'danger' },
};

/** The site's name for what the bus calls "shimaden 3". */
export function namer(devices: readonly SiteDevice[]): (label: string | null) => string {
  const alike = Map.groupBy(devices, ({ link }) => deviceLabel(link));
  return (label) =>
    alike
      .get(label ?? '')
      ?.map(({ name }) => name)
      .join(', ') ??
    label ??
    '';
}

const CLOCK = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

export function exactTime(time: number): string {
  return CLOCK.format(time);
}
