import { stamp } from '@shared/values/iso-time';

/** "1 device", "3 devices". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function clockTime(time: number): string {
  return stamp(time).slice(11);
}

/** The time alone if it is today, and otherwise with its date. */
export function moment(time: number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday ? clockTime(time) : dateAndTime(time);
}

/** A test for whether a text holds every word of a search, in any order and letter case. */
export function searchFor(query: string): (text: string) => boolean {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    const lower = text.toLowerCase();
    return words.every((word) => lower.includes(word));
  };
}

/** The date and the time, also for today. Year first, as in reports and files: 03/04 is ambiguous. */
export function dateAndTime(time: number | string): string {
  return stamp(time);
}
