import type { Parameter } from '@shared/devices/parameter';
import { STORE } from '@main/protocols/toho/codec';

/** The TOHO manuals give only the longest time, 6 s. This is long enough to be seen. */
const STORE_MS = 400;

/** How long a device works on an accepted write before it replies. */
export function busyMsAfter(written: Parameter | undefined): number | undefined {
  return written?.location === STORE ? STORE_MS : undefined;
}
