import { REMOTE_SV } from '@main/protocols/sr25/fields';
import { repeat } from '@shared/devices/blocks/builders';
import { statusBit } from '@shared/devices/blocks/family';
import type { Raw } from '@shared/devices/rules';
import { SR253_EVENTS } from '@shared/devices/shimaden/sr253-sr25';
import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';

/** A value of SR25 mode that is worked out from others. */
interface View {
  readonly key: string;
  shown(): Raw;
  /** The values that a write to it changes. */
  written?(raw: number): Readonly<Record<string, number>>;
}

type Get = (key: string) => number;

/** The KIND and MODE of each event mode, from code 0. */
const EVENT_KINDS = [4, 5, 6, 7, 10, 12, 20, 22, 30, 70, 60, 40, 90, 50, 50, 50, 90, 90, 90];

const limited = (value: number, low: number, high: number): number =>
  Math.min(Math.max(Math.round(value), low), high) || 0;

const spanOf = (get: Get): number => get('input.scaleHigh') - get('input.scaleLow');

function sameAs(get: Get, key: string, source: string): View {
  return { key, shown: () => get(source), written: (raw) => ({ [source]: raw }) };
}

function shareOfSpan(get: Get, key: string, source: string): View {
  return {
    key,
    shown: () => limited((get(source) * 1000) / spanOf(get), 1, 99),
    written: (raw) => ({ [source]: limited((raw * spanOf(get)) / 1000, 1, 9999) }),
  };
}

function pidViews(get: Get, n: number): View[] {
  const [key, first, second] = [`sr25.pid${n}`, `pid${n}`, `out2.pid${n}`];
  const band = (): number => get(`${first}.p`) || 100;
  const bandCounts = (): number => ((get(`${second}.p`) ? band() : 1000) * spanOf(get)) / 1000;
  const inverse = (by: number, most: number): number => by && limited((band() * 10) / by, 1, most);
  return [
    {
      key: `${key}.reset`,
      shown: () => limited(get(`${first}.manualReset`) + 500, 0, 999),
      written: (raw) => ({ [`${first}.i`]: 0, [`${first}.manualReset`]: raw - 500 }),
    },
    shareOfSpan(get, `${key}.hysteresis`, `${first}.hysteresis`),
    shareOfSpan(get, `${key}.hysteresis2`, `${second}.hysteresis`),
    {
      key: `${key}.ratio`,
      shown: () => inverse(get(`${second}.p`), 100),
      written: (raw) => ({ [`${second}.p`]: inverse(raw, 9999) }),
    },
    {
      key: `${key}.deadBand`,
      shown: () => limited((get(`${second}.deadBand`) * 1000) / bandCounts(), -999, 999),
      written: (raw) => ({
        [`${second}.deadBand`]: limited((raw * bandCounts()) / 1000, -20_000, 20_000),
      }),
    },
  ];
}

function eventViews(get: Get, event: string): View[] {
  return [
    {
      key: `sr25.${event}.kind`,
      shown: () => EVENT_KINDS[get(`${event}.mode`)] ?? 90,
      written: (raw) => ({ [`${event}.mode`]: EVENT_KINDS.indexOf(raw) }),
    },
    shareOfSpan(get, `sr25.${event}.hysteresis`, `${event}.hysteresis`),
  ];
}

function viewsOf(get: Get): View[] {
  return [
    ...repeat(10, (n) => pidViews(get, n)),
    ...SR253_EVENTS.flatMap((event) => eventViews(get, event)),
    sameAs(get, 'input.coldJunction', 'input.sensorOption'),
    sameAs(get, 'sr25.decimals', 'input.decimals'),
    sameAs(get, 'sr25.scaleLow', 'svLimit.low'),
    sameAs(get, 'sr25.scaleHigh', 'svLimit.high'),
    { key: 'sv.target', shown: () => get('sv') },
    { key: 'sr25.events', shown: () => get('events') & 0b11111 },
    { key: 'sr25.keyLock1', shown: () => ['00', 'BD', 'FD', 'FF'][get('keyLock')] ?? 'FF' },
    { key: 'sr25.keyLock2', shown: () => (get('keyLock') === 0 ? '00' : 'FF') },
    { key: 'sr25.unit', shown: () => [0, 1, 2, 4, 3][get('input.unit')] ?? 0 },
  ];
}

/** From this mode on, an event follows a state and has nothing else to set. */
const FIRST_STATE_EVENT = 8;

/** What replies leave out because it is not in use (SR253 manual 7-10 (3), (4) and (6)). */
function isLeftOut(get: Get, key: string): boolean {
  const [, set] = /^(?:sr25\.)?((?:out2\.)?pid\d+)\.hysteresis2?$/.exec(key) ?? [];
  if (set) return get(`${key.endsWith('2') ? 'out2.' : ''}${set}.p`) !== 0;
  const [, event] = /^(?:sr25\.)?((?:event|do)\d)\.(?!mode|kind)/.exec(key) ?? [];
  if (event) return get(`${event}.mode`) >= FIRST_STATE_EVENT;
  return key === 'sr25.rtdStandard';
}

/** The conversions of SR253 manual 7-11, for an instrument with a thermocouple input. */
export function sr25Views(instrument: DeclaredInstrument): Behaviour {
  if (instrument.view.protocol !== 'sr25') return {};
  const get: Get = (key) => instrument.number(key);
  const views = viewsOf(get);
  return {
    read: (key) => (isLeftOut(get, key) ? { refused: 'not-fitted' } : undefined),
    refuse: (key) => (isLeftOut(get, key) ? 'out-of-range' : undefined),
    written(key, raw) {
      const changes = views.find((view) => view.key === key)?.written?.(Number(raw)) ?? {};
      for (const [source, value] of Object.entries(changes)) instrument.set(source, value);
    },
    refresh() {
      for (const view of views) instrument.show(view.key, view.shown());
      instrument.bringAbout(statusBit(3), get('svNumber') === REMOTE_SV);
      instrument.bringAbout(statusBit(5), get('svSource') === 1);
    },
  };
}
