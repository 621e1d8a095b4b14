import { invalid } from '../errors';

const HIGHEST = 255;

/** RS-485 carries 31 devices. The THT-500 and the timers are shipped at 0. */
export const USUAL_ADDRESSES = '0-31';

/** Reads "1-31" or "1, 5, 10-12", and gives each address once, in ascending order. */
export function parseAddresses(text: string): number[] {
  const parts = text
    .normalize('NFKC')
    .replace(/\s*[-–~]\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const addresses = (parts.length > 0 ? parts : [text]).flatMap((part) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (from <= to && to <= HIGHEST) {
      return Array.from({ length: to - from + 1 }, (_, index) => from + index);
    }
    throw invalid(
      `"${part}" is no address or rising range from 0 to ${HIGHEST}. Write them like 1-31 or 1,5,10-12.`,
    );
  });
  return [...new Set(addresses)].sort((a, b) => a - b);
}

/** The reverse of `parseAddresses`. */
export function describeAddresses(ascending: readonly number[]): string {
  const firsts = ascending.filter((address) => !ascending.includes(address - 1));
  const lasts = ascending.filter((address) => !ascending.includes(address + 1));
  return firsts
    .map((first, index) => (first === lasts[index] ? `${first}` : `${first}-${lasts[index]}`))
    .join(', ');
}
