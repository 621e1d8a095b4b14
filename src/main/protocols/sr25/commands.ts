/** The values of each command of SR25 mode (SR253 manual 7-7 to 7-11), and its errors (7-4). */
import { BIT, spelled, TEXT, type Field } from '../command-text';
import { Garbled, Refusal, type RefusalCause } from '../refusal';
import {
  countedFromOne,
  DISPLAY_RETURN,
  EVENT_KIND,
  fixed,
  flagPlaces,
  ranged,
  recoded,
  SV_NUMBER,
  whenPointed,
  type Sr25Field,
} from './fields';

/** The number of the SV, PID set or event that the other values belong to. */
const WHICH = TEXT;
/** A place that the field before it takes up, or that always holds the same. */
const FILLER = TEXT;

const CODE = fixed('N');
const SCALED = ranged('SXXXXX');
const DISTANCE = ranged('XXXXX');
const OUTPUT = fixed('SNNN.N');
const WHOLE_PERCENT = fixed('SNNN', 1);
const BAND = fixed('NNN.N');
const TIME = fixed('NNNN');
const SHORT_TIME = fixed('NNN');
const TENTHS = fixed('SNN.N');
const PERCENT_OF_SPAN = fixed('N.N');

const MANUAL = spelled('A', 'M');
const TUNING = spelled('S', 'E');
const SV_SOURCE = spelled('K', 'E');
const COM_MODE = spelled('L', 'C');
const STANDBY = spelled('C', 'S');
/** Codes 1 and 3 are both SV. */
const ANALOG_SOURCE = recoded('N', [0, 1, 2, 1, 3, 4]);

const RAMP_RATE: Field = {
  ...DISTANCE,
  // With 4 decimals and the multiplier 0.1 there is no room for the value.
  print: (raw, decimals) => (decimals > 4 ? '' : DISTANCE.print(raw, decimals)),
};

/** The manual prints the old JIS as O in one table and as 0 in another. */
const RTD_STANDARD: Field = {
  ...spelled('I', 'O'),
  parse: (text) => spelled('I', 'O').parse(text.replace('0', 'O')),
};

const several = (count: number, field: Field): Field[] => Array<Field>(count).fill(field);
const flagList = (count: number): Sr25Field[] => [flagPlaces(count), ...several(count - 1, FILLER)];

// prettier-ignore
const COMMANDS: Readonly<Record<string, readonly Sr25Field[]>> = {
  // Common to the SR25 and the SR253
  DS: [SCALED, SV_NUMBER, SCALED, MANUAL, OUTPUT, OUTPUT],
  AM: [MANUAL, OUTPUT, OUTPUT],
  // The second place is a Q, but stands for the whole of a change with no ramp.
  SN: [SV_NUMBER, SV_NUMBER],
  SV: [WHICH, SCALED],
  RP: [RAMP_RATE, RAMP_RATE],
  OL: [WHICH, ...several(4, WHOLE_PERCENT)],
  CD: [TUNING, SV_SOURCE, COM_MODE, spelled('N', 'R', 'S'), STANDBY],
  AT: [TUNING],
  SS: [SV_SOURCE],
  CM: [COM_MODE],
  RM: [spelled('R', 'S')],
  SB: [STANDBY],
  RO: [SHORT_TIME, SHORT_TIME, FILLER, WHOLE_PERCENT, WHOLE_PERCENT],
  IN: [SCALED, SCALED, SHORT_TIME, SHORT_TIME, ...several(4, FILLER)],
  DI: several(4, CODE),
  RD: [spelled('S', 'M'), CODE],
  MD: [CODE, spelled('R', 'D'), spelled('U', 'T'), spelled('I', 'E'), DISPLAY_RETURN, FILLER],
  TX: [ANALOG_SOURCE, ANALOG_SOURCE, ...several(4, SCALED)],
  CC: [fixed('NN'), CODE, CODE],
  SY: [...several(5, CODE), spelled('N', 'I'), CODE],
  EO: flagList(5),
  // Added for the SR253
  SL: [SCALED, SCALED, ranged('XXXXXX')],
  RS: [CODE, SCALED, SCALED, BIT, BAND, TIME],
  PN: [WHICH, BAND, TIME, TIME, DISTANCE, SCALED, TENTHS],
  PW: [WHICH, BAND, TIME, TIME, DISTANCE, SCALED],
  PZ: [ranged('XXXXXX'), BIT, countedFromOne(10), fixed('N.NN')],
  EV: [WHICH, countedFromOne(19), SCALED, DISTANCE, TIME, BIT, BIT],
  HB: [TENTHS, TENTHS, TENTHS, BIT],
  RR: [CODE, BIT, BIT, countedFromOne(19), CODE, SCALED, SCALED],
  ER: flagList(8),
  DR: flagList(8),
  KR: [CODE, BIT],
  // For replacing an SR25
  CP: [
    SV_NUMBER, BAND,
    whenPointed('NN.N', 'The device gives it only while the integral time is Off.'),
    whenPointed('N.N', 'The device gives it only while the proportional band is Off.'),
    fixed('NN.N'), PERCENT_OF_SPAN, TENTHS,
  ],
  ED: [WHICH, EVENT_KIND, FILLER, SCALED, PERCENT_OF_SPAN, spelled('N', 'S'), TIME],
  SC: [CODE, ...several(4, SCALED)],
  KL: [TEXT, TEXT],
  RG: [CODE, RTD_STANDARD, fixed('NN')],
};

/** 7-9 (4): read with no number, SV gives the number, the SV in use and its target. */
const SV_IN_USE = [SV_NUMBER, SCALED, SCALED];

/** The integral or derivative time, in the places of CP that they share with other values. */
export const CP_TIME = TIME;

/** A location is a command and, where it has several sets of values, which one: `PN03`. */
export function splitLocation(location: string): { command: string; which: string } {
  return { command: location.slice(0, 2), which: location.slice(2) };
}

export function fieldsAt(location: string): readonly Sr25Field[] {
  return location === 'SV' ? SV_IN_USE : (COMMANDS[splitLocation(location).command] ?? []);
}

/** The text of the field at a position. It is empty where the value is left out. */
export function textAt(values: readonly string[], index: number, field: Sr25Field): string {
  const places = values.slice(index, index + (field.places ?? 1));
  return places.join(',').replace(/,+$/, '');
}

// prettier-ignore
const ERRORS: Readonly<Record<number, readonly [RefusalCause, string]>> = {
  1: ['bad-request', 'The SR253 found the text of the request malformed.'],
  2: ['wrong-state', 'The SR253 does not take the command: it is not in COM mode, lacks the option, or is in a state that forbids it.'],
  3: ['out-of-range', 'The SR253 does not take the value: it is out of range, or may not be set now.'],
  4: ['bad-request', 'The SR253 found a parity or framing error. Check the speed, the format and the wiring.'],
};

/** A read depends on no mode and carries no value, so there ER2 and ER3 mean a missing option. */
export function sr25Refusal(code: number, request: 'read' | 'write'): Refusal {
  if (request === 'read' && (code === 2 || code === 3)) {
    return new Refusal('not-fitted', `This SR253 lacks the option. (ER${code})`);
  }
  const [why, meaning] = ERRORS[code] ?? ['device-fault', 'The SR253 gave an unlisted error.'];
  const message = `${meaning} (ER${code})`;
  return code === 4 ? new Garbled(message) : new Refusal(why, message);
}
