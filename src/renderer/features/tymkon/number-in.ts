import type { Readings } from '@shared/values/reading';

/** `undefined` unless the reading is good. */
export function numberIn(readings: Readings, key: string): number | undefined {
  const value = readings[key]?.value;
  return typeof value === 'number' ? value : undefined;
}
