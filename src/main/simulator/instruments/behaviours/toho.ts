import type { Behaviour } from '../behaviour';
import type { DeclaredInstrument } from '../declared-instrument';

const AUTOMATIC = 0;
const TUNING = 3;

/** The first digit of the output monitor is on while there is heat. */
export function heaterFlag(instrument: DeclaredInstrument): Behaviour {
  const { output, stopped } = instrument.view.model.control ?? {};
  const isHeating = (): boolean =>
    output
      ? instrument.number(output) > 0
      : !instrument.holds(stopped) && instrument.value('pv') < instrument.setpoint + 1;
  return { advance: () => instrument.bringAbout({ key: 'outputs', bit: 0, set: isHeating() }) };
}

/** TTM-000W manual section 9: both AT and the control mode show auto-tuning, so each follows the other. */
export function tuningMode(instrument: DeclaredInstrument): Behaviour {
  let wasTuning = false;
  return {
    refresh() {
      const byMode = instrument.number('mode') === TUNING;
      const bySwitch = instrument.number('autoTune') === 1;
      if (byMode === bySwitch) wasTuning = byMode;
      else {
        wasTuning = !wasTuning;
        instrument.show('autoTune', Number(wasTuning));
        if (byMode !== wasTuning) instrument.show('mode', wasTuning ? TUNING : AUTOMATIC);
      }
    },
  };
}

/** VS3/4 manual section 7: STR is not among the items that may be written during operation. */
export function storeOnlyWhenStopped(instrument: DeclaredInstrument): Behaviour {
  return {
    refuse: (key) =>
      key === 'store' && instrument.number('run') === 1 ? 'wrong-state' : undefined,
  };
}
