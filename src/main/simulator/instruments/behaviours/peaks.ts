import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';

/** An indicator keeps the highest and lowest PV since they were last reset. */
export function peaks(instrument: DeclaredInstrument): Behaviour {
  const follow = (key: string, pick: (held: number, pv: number) => number): void => {
    if (!instrument.faultOf('pv'))
      instrument.show(key, pick(instrument.number(key), instrument.number('pv')));
  };
  return {
    advance() {
      follow('pv.max', Math.max);
      follow('pv.min', Math.min);
    },
    written(key) {
      if (key !== 'resetPeaks') return;
      for (const peak of ['pv.max', 'pv.min']) follow(peak, (_, pv) => pv);
    },
  };
}
