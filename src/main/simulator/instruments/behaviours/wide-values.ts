import { resolve } from '@shared/values/resolve';
import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';

/** The SR253 offers PV, SV and the remote input a second time, in 32 bits. */
export function wideValues(instrument: DeclaredInstrument): Behaviour {
  const { view, samples } = instrument;
  const mirror = (wide: string, source: string): void => {
    const fault = instrument.faultOf(source);
    if (fault) instrument.showFault(wide, fault);
    else instrument.showValue(wide, instrument.value(source));
  };
  return {
    refresh() {
      if (!view.find('wide.pv')) return;
      mirror('wide.pv', 'pv');
      // On the unsigned range the 16-bit SV in use has lost a digit that the setting still has.
      mirror('wide.sv', resolve(view.find('sv')?.writesTo, samples) ?? 'sv');
      mirror('wide.remote', 'remote.value');
    },
  };
}
