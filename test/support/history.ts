import { HistoryStore, type SeriesKey } from '@main/storage/history/history-store';
import { JOINED, type Sample } from '@main/storage/history/samples';

export const OVEN_PV: SeriesKey = {
  deviceId: 'oven',
  deviceName: 'Oven',
  key: 'pv',
  unit: '°C',
  decimals: 1,
};

/** One sample a second. */
export function everySecond(from: number, count: number, counts: (second: number) => number) {
  return Array.from({ length: count }, (_, second): Sample => ({
    time: from + second * 1000,
    value: counts(second),
    state: JOINED,
  }));
}

/** Writes until all that is in the journal now has moved into blocks. */
export function sealAll(store: HistoryStore): void {
  const idle = new Map([[{ ...OVEN_PV, deviceId: 'idle' }, []]]);
  for (let row = 0; row < 420; row += 1) {
    store.append(idle);
    store.seal();
  }
}

/** Adds a past to a history file. */
export function writeHistory(path: string, runs: Iterable<[SeriesKey, Sample[]]>): void {
  const store = new HistoryStore(path);
  store.patiently(() => {
    store.append(new Map(runs));
    sealAll(store);
  });
  store.close();
}
