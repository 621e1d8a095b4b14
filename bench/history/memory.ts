import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;

/** What the program still holds after a full collection: objects and buffers. */
export function heldMegabytes(): number {
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

/** It also counts what SQLite holds, and garbage that is not yet given back. */
export function residentMegabytes(): number {
  return process.memoryUsage.rss() / 1e6;
}
