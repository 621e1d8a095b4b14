import type { Slot } from '../devices/program-layout';
import { invalid } from '../errors';
import { decimalToCounts, formatCounts } from '../values/decimal';
import type { Format, NumberFormat, TimeFormat } from '../values/format';
import { formatDuration, rawToSeconds, secondsToRaw, TICK_SECONDS } from '../values/time';
import { ENDLESS, type TimeUnit, type Value } from './program';

export const TIME_UNIT_TEXTS: Readonly<Record<TimeUnit, string>> = {
  'h:mm': 'hours and minutes',
  'm:ss': 'minutes and seconds',
  'tenths-of-hour': 'tenths of an hour',
};

function endlessRaw(format: NumberFormat | TimeFormat): number {
  const code = Object.entries(format.special).find(([, text]) => text.toLowerCase() === ENDLESS);
  if (!code) throw invalid('This model cannot make it endless.');
  return Number(code[0]);
}

function timeRaw({ coding, coarse }: TimeFormat, seconds: number): number | null {
  if (!coding) return null;
  const raw = secondsToRaw(seconds, coding);
  const isCoarse = coarse && (raw ?? 0) >= coarse.from;
  const tick = TICK_SECONDS[coding.unit] * (isCoarse ? coarse.step : 1);
  if (raw !== null && seconds % tick === 0) return raw;
  const below = seconds - (seconds % tick);
  const grain = isCoarse ? `steps of ${formatDuration(tick)}` : TIME_UNIT_TEXTS[coding.unit];
  throw invalid(
    `${formatDuration(seconds)} cannot be held exactly in ${grain}. The nearest are ${formatDuration(below)} and ${formatDuration(below + tick)}.`,
  );
}

function numberRaw({ decimals }: NumberFormat, value: number): number | null {
  if (decimals === null) return null;
  // Only a number too small for any model prints with an exponent.
  const counts = String(value).includes('e') ? null : decimalToCounts(String(value), decimals);
  if (counts !== null) return counts;
  throw invalid(
    `${value} cannot be held exactly: the smallest step is ${formatCounts(1, decimals)}.`,
  );
}

/** The exact raw value, whose range is still to be checked. `null` where the scale is not known. */
export function rawFor(format: Format, { codes }: Slot, value: Value): number | null {
  if (codes) {
    const code = codes.indexOf(String(value));
    if (code < 0) throw invalid(`This model has no "${value}". It takes ${codes.join(' or ')}.`);
    return code;
  }
  if (format.kind !== 'number' && format.kind !== 'time') return Number(value);
  if (typeof value === 'string') return endlessRaw(format);
  const raw = format.kind === 'time' ? timeRaw(format, value) : numberRaw(format, value);
  // 100:00 in decimal digits is 10000, which the MAC3 takes for endless.
  if (raw !== null && format.special[raw]?.toLowerCase() === ENDLESS) {
    throw invalid(outOfRange(format, value));
  }
  return raw;
}

/** Says so with the limits, in the notation of the program. */
export function outOfRange(format: NumberFormat | TimeFormat, value: number): string {
  const [min, max] = [format.min ?? format.capacity[0], format.max ?? format.capacity[1]];
  if (format.kind === 'number') {
    const [low, high] = [min, max].map((raw) => formatCounts(raw, format.decimals ?? 0));
    return `${value} is out of range. Allowed: ${`${low} to ${high} ${format.unit}`.trim()}.`;
  }
  const { coding } = format;
  // The field's last two digits may run to 99, and a time's only to 59.
  const longest = coding && (rawToSeconds(max, coding) ?? rawToSeconds(max - 40, coding));
  const unit = coding ? ` in ${TIME_UNIT_TEXTS[coding.unit]}` : '';
  return `${formatDuration(value)} is too long. Allowed${unit}: up to ${formatDuration(longest ?? 0)}.`;
}
