import { withFlag } from '@shared/values/resolve';
import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';
import { wander } from './wander';

/** Near room temperature, the wet bulb reads 1 °C lower for about this much less humidity. */
const HUMIDITY_PER_DEGREE = 7.5;

/** Room air around a wet and dry bulb transmitter. */
export function humidity(instrument: DeclaredInstrument): Behaviour {
  const movers = [wander(instrument, 'pv', 6), wander(instrument, 'dryBulb', 2)];
  return {
    advance(seconds) {
      for (const move of movers) move(seconds);
      const [relative, dry] = [instrument.value('pv'), instrument.value('dryBulb')];
      instrument.showValue('wetBulb', dry - (100 - relative) / HUMIDITY_PER_DEGREE);
      instrument.showValue('humidityOutput', relative);
      instrument.showValue('temperatureOutput', dry);
    },
  };
}

/** The THT-500 has no code for a failed sensor: it only flags a burnout of the wet bulb. */
export function burnoutFlag(instrument: DeclaredInstrument): Behaviour {
  return {
    read(key) {
      if (!instrument.faultOf('pv')) return undefined;
      const raw = instrument.number(key);
      if (key === 'status') return { raw: withFlag(raw, 0, true) };
      return key === 'pv' ? { raw } : undefined;
    },
  };
}
