import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';

/** TP30 manual 4-5, code 0A: the states in which it will not go to manual or start tuning. */
export function tp30Interlocks(instrument: DeclaredInstrument): Behaviour {
  const { stopped, manual, tuning } = instrument.view.model.control ?? {};
  const forbids = (key: string): boolean => {
    if (key === 'manual') return instrument.holds(stopped) || instrument.holds(tuning);
    if (key !== 'autoTune') return false;
    return (
      instrument.holds(stopped) || instrument.holds(manual) || Boolean(instrument.faultOf('pv'))
    );
  };
  return { refuse: (key, raw) => (raw === 1 && forbids(key) ? 'wrong-state' : undefined) };
}
