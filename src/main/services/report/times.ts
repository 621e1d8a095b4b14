import { localTime } from '@shared/values/iso-time';

/** "2026-01-05 10:00:00", in this machine's zone. */
export function stamp(time: number | string): string {
  return localTime(new Date(time).getTime()).slice(0, 19).replace('T', ' ');
}

/** "UTC+01:00". */
export function zoneAt(time: number): string {
  return `UTC${localTime(time).slice(-6)}`;
}
