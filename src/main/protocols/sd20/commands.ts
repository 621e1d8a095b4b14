/** The values of each command (SD20 manual 7-2), and the error numbers (8-3). */
import { invalid } from '@shared/errors';
import { bits, parseCounts, printSize, signOf, spelled, TEXT, type Field } from '../command-text';
import { Garbled, Refusal, type RefusalCause } from '../refusal';

/** 5-6 (8): U and D in the sign's place stand for this many counts more. */
const CARRY = 10_000;

export const SD20_FAULTS: Readonly<Record<string, string>> = {
  'over-range': 'H00000',
  'under-range': 'L00000',
};

const NUMBER: Field = {
  followsRange: true,
  parse(text) {
    if (/^H[\d.]+$/.test(text)) return { fault: 'over-range' };
    if (/^L[\d.]+$/.test(text)) return { fault: 'under-range' };
    const size = /^[-+UD][\d.]{5}$/.test(text) ? parseCounts(text.slice(1)) : undefined;
    if (!size) return undefined;
    const counts = size.raw + (/^[UD]/.test(text) ? CARRY : 0);
    return { raw: /^[-D]/.test(text) ? 0 - counts : counts, decimals: size.decimals };
  },
  print(raw, decimals) {
    const counts = Number(raw);
    if (Math.abs(counts) >= 2 * CARRY) throw invalid(`The SD20 cannot take ${counts} counts.`);
    const carried = counts < 0 ? 'D' : 'U';
    const sign = Math.abs(counts) >= CARRY ? carried : signOf(counts);
    return sign + printSize(counts % CARRY, decimals, 5);
  },
};

/** Code 0 is ours, for the inputs that have no answer to M3. */
export const TEMPERATURE_INPUT = 0;

export const SD20_COMMANDS: Readonly<Record<string, readonly Field[]>> = {
  D1: bits(4),
  D2: bits(5),
  M1: bits(4),
  M2: bits(7),
  M3: [spelled('', 'MILI', 'VOLT', 'CURR')],
  MP: [NUMBER],
  MX: [NUMBER],
  MN: [NUMBER],
  MC: [spelled('STOP', 'STRT'), { ...NUMBER, followsRange: false }],
  SH: [spelled('', 'STRT')],
  AS: [NUMBER, NUMBER],
  AH: [NUMBER, NUMBER],
  AM: [spelled('__HI', '__LO'), spelled('A_HI', 'A_LO', 'D_HI', 'D_LO', 'D_HL')],
  SC: [NUMBER, NUMBER],
  SD: [TEXT],
  SF: [NUMBER, spelled('DEGC', 'DEGF')],
  CL: [TEXT],
  CM: [TEXT],
};

/** How many values a write carries. The unit in SF is only ever read. */
export function writtenCount(command: string): number {
  return command === 'SF' ? 1 : (SD20_COMMANDS[command]?.length ?? 0);
}

const CHECK_THE_LINE = 'Check the speed, the format and the wiring.';

// prettier-ignore
const ERRORS: Readonly<Record<string, readonly [RefusalCause, string]>> = {
  '01': ['bad-request', `The SD20 found no stop bit in the request. ${CHECK_THE_LINE}`],
  '02': ['bad-request', `The SD20 lost part of the request to an overrun. ${CHECK_THE_LINE}`],
  '03': ['bad-request', `The SD20 found a parity error in the request. ${CHECK_THE_LINE}`],
  '05': ['bad-request', `The SD20 found a wrong check in the request. ${CHECK_THE_LINE}`],
  '06': ['no-such-item', 'The SD20 does not know the command.'],
  '07': ['bad-request', 'The SD20 found the wrong number of values, or misplaced separators.'],
  '08': ['bad-request', 'The SD20 does not accept the way that a value is written.'],
  '09': ['out-of-range', 'The value is outside the range, or the choices, that the SD20 allows.'],
  '10': ['wrong-state', 'The SD20 cannot carry out the command in its present state.'],
  '11': ['wrong-mode', 'The SD20 takes no write now: it is in local mode, or the value may not be changed.'],
  '12': ['not-fitted', 'This SD20 lacks the option or the kind of input that the command needs.'],
};

export function sd20Refusal(code: string): Refusal {
  const [why, meaning] = ERRORS[code] ?? ['device-fault', 'The SD20 gave an unlisted error.'];
  const message = `${meaning} (ER ${code})`;
  return /^0[1235]$/.test(code) ? new Garbled(message) : new Refusal(why, message);
}
