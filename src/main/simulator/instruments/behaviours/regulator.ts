import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';
import { approach, wander } from './wander';

const EMERGENCY_STOP = { key: 'events', bit: 4, set: true };

/** The CH01P, fed by a controller: its output ramps to the input in use, within its limits. */
export function regulator(instrument: DeclaredInstrument): Behaviour {
  const { stopped, manual } = instrument.view.model.control ?? {};
  const movers = [wander(instrument, 'controlInput', 600), wander(instrument, 'frequency', 1)];
  const target = (): number => {
    if (instrument.holds(stopped) || instrument.holds(EMERGENCY_STOP)) return 0;
    const input = instrument.value(instrument.holds(manual) ? 'sv' : 'controlInput');
    return Math.min(Math.max(input, instrument.value('out1.low')), instrument.value('out1.high'));
  };
  return {
    advance(seconds) {
      for (const move of movers) move(seconds);
      const [output, wanted] = [instrument.value('pv'), target()];
      const rampSeconds = instrument.value(wanted > output ? 'ramp.up' : 'ramp.down');
      const most = rampSeconds > 0 ? (100 * seconds) / rampSeconds : Infinity;
      instrument.showValue('pv', approach(output, wanted, most));
    },
  };
}
