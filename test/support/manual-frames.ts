import { readFileSync } from 'node:fs';

export const fromHex = (hex: string) =>
  Uint8Array.from(hex.trim().split(/\s+/), (byte) => Number.parseInt(byte, 16));

/** The example frames that the manuals print, with each checksum recomputed. */
export const MANUAL_FRAMES = readFileSync(new URL('manual-frames.tsv', import.meta.url), 'utf8')
  .split('\n')
  .slice(1)
  .filter(Boolean)
  .map((row) => {
    const [model, protocol, options, direction, meaning, hex] = row.split('\t');
    return { model, protocol, options, direction, meaning, bytes: fromHex(hex) };
  });
