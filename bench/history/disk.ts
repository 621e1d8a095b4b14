import { join } from 'node:path';
import { HistoryFile } from '@main/storage/history/history-file';
import type { Figure } from '../figure';
import { MONTH_SECONDS, PENS, pollsOf, seededRandom, type Month } from './month';

const SECONDS = 4 * 3600;

/** Blocks that grow a little at a time leave more slack in the file than the month's do. */
function bytesAtTheRecordersPace(folder: string, from: number): number {
  const random = seededRandom();
  const file = new HistoryFile(join(folder, 'paced'));
  const store = file.open();
  for (let second = 0; second < SECONDS; second += 1) {
    const runs = [...pollsOf(from + second * 1000, 1, random)];
    for (const half of [runs.slice(0, runs.length / 2), runs.slice(runs.length / 2)]) {
      store.append(new Map(half));
      store.seal();
    }
  }
  file.close();
  return file.bytes;
}

export function diskFigure(folder: string, month: Month): Figure {
  const paced = bytesAtTheRecordersPace(folder, month.from) / (PENS.length * SECONDS);
  const stored = month.bytes / (PENS.length * MONTH_SECONDS);
  return {
    name: 'History: disk for a sample',
    measured: Math.max(paced, stored),
    unit: 'bytes',
    target: { atMost: 20 },
    note: `${paced.toFixed(1)} in 4 hours written twice a second, ${stored.toFixed(1)} in the month`,
  };
}
