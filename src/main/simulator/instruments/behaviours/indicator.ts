import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';
import { wander } from './wander';

const SHARE_OF_VALUE = 0.02;
const FEWEST_COUNTS = 3;

/** A process that something else controls. */
export function indicator(instrument: DeclaredInstrument): Behaviour {
  const counts = Math.max(Math.abs(instrument.number('pv')) * SHARE_OF_VALUE, FEWEST_COUNTS);
  return { advance: wander(instrument, 'pv', counts) };
}
