import { TEMPERATURE_INPUT } from '@main/protocols/sd20/commands';
import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';

const LINEAR_ONLY = ['input.decimals', 'input.scaleLow', 'input.scaleHigh'];
/** Our own: the manual's are illegible. */
const POINT_SPELLINGS = ['____', '__._', '_.__', '.___'];
const SPAN = { least: 100, most: 10_000 };

/** The SD20's decimal point and scale, and the alarm outputs that follow its lamps. */
export function sd20(instrument: DeclaredInstrument): Behaviour {
  const number = (key: string): number => instrument.number(key);
  const lacks = (key: string): boolean =>
    LINEAR_ONLY.includes(key) && number('input.type') === TEMPERATURE_INPUT;
  const startDecimals = Math.round(-Math.log10(instrument.resolution('pv')));
  instrument.set('input.decimals', POINT_SPELLINGS[startDecimals] ?? '____');

  return {
    read(key) {
      if (lacks(key)) return { refused: 'not-fitted' };
      const sample = instrument.samples.get(key);
      if (!sample || !('decimals' in sample)) return undefined;
      const [, fraction = ''] = String(instrument.raw('input.decimals')).split('.');
      return { ...sample, decimals: fraction.length };
    },
    refuse(key, raw) {
      if (lacks(key)) return 'not-fitted';
      if (!key.startsWith('input.scale')) return undefined;
      const other = number(key === 'input.scaleLow' ? 'input.scaleHigh' : 'input.scaleLow');
      const span = Math.abs(Number(raw) - other);
      return span < SPAN.least || span > SPAN.most ? 'out-of-range' : undefined;
    },
    advance() {
      for (const alarm of [1, 2]) {
        const lit = instrument.holds({ key: 'status', bit: alarm + 3, set: true });
        instrument.bringAbout({ key: 'events', bit: alarm + 1, set: true }, lit);
      }
    },
  };
}
