import { statusBit } from '@shared/devices/blocks/family';
import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';
import { approach, wander } from './wander';

const STROKE_SECONDS = 20;
const [MANUAL, STANDBY] = [statusBit(0), statusBit(1)];
const REVERSE = 1;

/** The EM70, fed by a controller: a motor drives the position to the target that the input gives. */
export function servo(instrument: DeclaredInstrument): Behaviour {
  const counts = (key: string): number => instrument.number(key);
  const fullTravel = 100 / instrument.resolution('pv');
  const inputPerPosition = instrument.resolution('pv') / instrument.resolution('input.value');
  const moveInput = wander(instrument, 'input.value', (fullTravel * inputPerPosition) / 8);
  return {
    advance(seconds) {
      moveInput(seconds);
      if (instrument.faultOf('input.value') || instrument.faultOf('pv')) return;
      const asked = Math.round(counts('input.value') / inputPerPosition);
      const input = counts('action') === REVERSE ? fullTravel - asked : asked;
      const target = Math.min(
        Math.max(input, counts('position.limitLow')),
        counts('position.limitHigh'),
      );
      instrument.show('sv', target);
      if (instrument.holds(MANUAL) || instrument.holds(STANDBY)) return;
      if (Math.abs(target - counts('pv')) < fullTravel / 200) return;
      instrument.show(
        'pv',
        Math.round(approach(counts('pv'), target, (fullTravel * seconds) / STROKE_SECONDS)),
      );
    },
  };
}
