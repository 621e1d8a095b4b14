import { invalid } from '../errors';

const MINUTE_MS = 60_000;

function padded(value: number, digits = 2): string {
  return String(value).padStart(digits, '0');
}

/** In this machine's zone, with its offset: "2026-01-05T10:00:00.000+01:00". */
export function localTime(time: number): string {
  const offset = -new Date(time).getTimezoneOffset();
  const clock = new Date(time + offset * MINUTE_MS).toISOString().slice(0, -1);
  const size = Math.abs(offset);
  return `${clock}${offset < 0 ? '-' : '+'}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}

/** As `localTime`, and much quicker for times that follow one another closely. */
export function localTimeWriter(): (time: number) => string {
  let [minute, start, zone] = [NaN, '', ''];
  return (time) => {
    const ms = time % MINUTE_MS;
    if (time - ms !== minute) {
      minute = time - ms;
      const text = localTime(minute);
      [start, zone] = [text.slice(0, 17), text.slice(23)];
    }
    return `${start}${padded(Math.floor(ms / 1000))}.${padded(ms % 1000, 3)}${zone}`;
  };
}

const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d{1,9})?)?\s*(Z|[+-]\d\d:?\d\d)?)?$/;

/** An ISO 8601 date or time. Without an offset it is in this machine's zone. */
export function parseTime(text: string): number {
  const [, date, clock = '00:00', seconds = '', zone = ''] =
    ISO_TIME.exec(text.trim().toUpperCase()) ?? [];
  const time = Date.parse(`${date}T${clock}${seconds}${zone}`);
  // The language would take 30 February for a day in March.
  if (Number.isNaN(time) || !new Date(`${date}`).toISOString().startsWith(`${date}`)) {
    throw invalid(
      `"${text}" is not a time. Write it as 2026-01-05, 2026-01-05T09:00 or 2026-01-05T09:00:00+01:00.`,
    );
  }
  return time;
}

/** "2026-01-05 10:00:00", in this machine's zone. */
export function stamp(time: number | string): string {
  return localTime(new Date(time).getTime()).slice(0, 19).replace('T', ' ');
}

/** "UTC+01:00". */
export function zoneAt(time: number): string {
  return `UTC${localTime(time).slice(-6)}`;
}
