import type { Consequence, Parameter } from '../parameter';
import type { Raw } from '../rules';

const danger = (text: string): Consequence => ({ severity: 'danger', text });
const warning = (text: string): Consequence => ({ severity: 'warning', text });

export const STARTS_HEATING = danger('Starts control: the output comes on and heating may start.');
export const STOPS_CONTROL = warning('Stops control: the process is no longer held at its SV.');
export const STARTS_TUNING = danger(
  'Starts auto-tuning: the output swings between its limits, PV overshoots, and the PID values are replaced.',
);
export const ENTERS_MANUAL = danger(
  'Ends automatic control: the output stays where it is set, whatever PV does.',
);
export const LEAVES_MANUAL = warning('Returns to automatic control: heating may start or stop.');
export const DRIVES_OUTPUT = danger('Drives the output directly, whatever PV does.');
export const SWITCHES_SV = warning('Changes which setpoint is in use: heating may start or stop.');
export const REVERSES_ACTION = danger(
  'Reverses the control action. With the wrong one, a heater stays fully on above its SV.',
);
export const RESCALES_INPUT = danger(
  'Changes what the input measures. Setpoints, limits and event points may be reset or change their meaning.',
);
export const SKIPS_STEP = warning('Ends the present step at once and starts the next.');
export const ERASES_PROGRAMS = danger('Erases the programs held in the device.');
export const RELEASES_LATCHES = warning(
  'Releases latched events: what they had shut off may start again.',
);
export const ASSIGNS_INPUT = warning(
  'Changes what this contact does. If it is closed, the new function may act at once, and may start or stop control.',
);
export const LOCKS_KEYS = warning('Locks the front keys, or some of them.');
export const CHANGES_LINE = danger(
  'Changes how the device is reached: it will no longer answer at the present settings.',
);
export const CHANGES_LINE_AT_POWER_UP = danger(
  'Changes how the device is reached: from its next power-up it will no longer answer at the present settings.',
);
export const LOSES_WRITES = warning('Some or all later changes will be lost at power-off.');

/** A consequence of writing one of these values only. */
export function when(
  to: readonly Raw[],
  consequence: Consequence,
): NonNullable<Parameter['consequences']>[number] {
  return { ...consequence, to };
}
