/** The address list of MAC3 and MAC50 manual 8, without the program option. */
import {
  casesOf,
  choice,
  flags,
  group,
  number,
  repeat,
  text,
  type Facts,
  type NumberFacts,
} from '../blocks/builders';
import { RELEASES_LATCHES, RESCALES_INPUT, SWITCHES_SV } from '../blocks/consequences';
import {
  actionRow,
  analogOutput,
  AUTO_TUNE_ROW,
  DI_FUNCTION,
  eventRows,
  identity,
  keyLockRow,
  MANUAL_ROW,
  manualOutputRow,
  memoryMode,
  STANDBY_ROW,
  svLimitRows,
} from '../blocks/family';
import { keyByNumber, MANUAL_RESET, outputLimits, P_I_D, pidSets, pidTerm } from '../blocks/pid';
import {
  amperes,
  difference,
  OUT_OF_RANGE,
  percent,
  quantityBy,
  seconds,
  unbounded,
  withinSvLimits,
  ZERO_IS_OFF,
  type Quantity,
} from '../blocks/quantities';
import type { Parameter } from '../parameter';
import type { Rule } from '../rules';
import { MAC_PROGRAM, NEEDS_1_30, PID_NUMBER, PID_PAIR_LABELS } from './mac-program';
import { RANGE_LABELS, SCALE } from './mac-ranges';

const OUT2: Facts = { option: 'output 2' };
const CT: Facts = { option: 'current transformers' };
const SV_NUMBERS = { 1: 'SV 1', 2: 'SV 2', 3: 'SV 3', 4: 'SV 4' };
const HYSTERESIS: NumberFacts = { ...difference(SCALE, 1, 999), initial: 20 };

export const EVENT_BITS = repeat(3, (n) => `Event ${n}`);
export const MAC_MEMORY = memoryMode(['lost', 'mixed', 'kept']);

/** Early firmware does not report the SV number. It is SV 1 while no digital input is on. */
const EARLY_SV: Rule<string> = { by: 'digitalInputs', cases: { 0: 'sv1' }, unfitted: 'sv1' };

const FIXED_SV: Rule<string> = {
  ...keyByNumber('svNumber', { first: 1, count: 4 }, (n) => `sv${n}`),
  otherwise: EARLY_SV,
  unfitted: EARLY_SV,
};

// prettier-ignore
const MONITORS = group('Monitor', [
  number(0x0100, 'pv', 'Process value', { ...unbounded(SCALE), faults: OUT_OF_RANGE, initial: 2000 }),
  number(0x0101, 'sv', 'Setpoint in use', {
    ...unbounded(SCALE),
    writesTo: { by: 'program.mode', cases: { 0: FIXED_SV }, unfitted: FIXED_SV },
    initial: 2000,
  }),
  number(0x0102, 'out1', 'Output 1', { ...percent(0, 1000), writesTo: 'out1.manual' }),
  number(0x0103, 'out2', 'Output 2', { ...percent(0, 1000), ...OUT2, writesTo: 'out2.manual' }),
  flags(0x0104, 'status', 'Status', { 0: 'Auto-tuning', 1: 'Manual', 2: 'Standby', 9: 'Auto-tuning waiting' }),
  flags(0x0105, 'events', 'Events', EVENT_BITS),
  choice(0x0106, 'svNumber', 'SV number in use', SV_NUMBERS, { ...NEEDS_1_30, writesTo: 'selectSv', initial: 1 }),
  choice(0x0107, 'pidNumber', 'PID set in use', PID_PAIR_LABELS, { initial: 0x0101 }),
  ...repeat(2, (n) => number(0x0108 + n, `ct${n}.current`, `CT ${n} current`, { ...amperes(0, 500), ...CT })),
  flags(0x010b, 'digitalInputs', 'Digital inputs', repeat(4, (n) => `DI ${n}`), { option: 'digital inputs' }),
  flags(0x010d, 'latchedEvents', 'Latched events', EVENT_BITS),
  flags(0x010e, 'closedRelays', 'Event relays closed', EVENT_BITS),
], { access: 'r' });

// prettier-ignore
const OPERATION = group('Operation', [
  choice(0x0180, 'selectSv', 'Select an SV', SV_NUMBERS, { ...NEEDS_1_30, shownBy: 'svNumber', consequences: [SWITCHES_SV] }),
  manualOutputRow(1),
  manualOutputRow(2, OUT2),
  AUTO_TUNE_ROW,
  MANUAL_ROW,
  STANDBY_ROW,
  choice(0x0198, 'releaseLatch', 'Release latched events', ['None', ...EVENT_BITS, 'All'], {
    consequences: [RELEASES_LATCHES],
  }),
], { access: 'w' });

// prettier-ignore
const SETPOINTS = group('Setpoints', [
  ...repeat(4, (n) =>
    number(0x02ff + n, `sv${n}`, `SV ${n}`, { ...withinSvLimits(SCALE), ramOnly: 'when-mixed', initial: n === 1 ? 2000 : 0 }),
  ),
  ...svLimitRows(SCALE, [0, 8000]),
  ...repeat(4, (n) => number(0x081f + n, `sv${n}.pid`, `PID set for SV ${n}`, PID_NUMBER)),
  ...repeat(4, (n) => number(0x0823 + n, `sv${n}.out2Pid`, `Output 2 PID set for SV ${n}`, { ...PID_NUMBER, ...OUT2 })),
]);

const PID_TAIL = [pidTerm('hysteresis', 'on-off hysteresis', HYSTERESIS), ...outputLimits(0, 1000)];
const DEAD_BAND = pidTerm('deadBand', 'dead band', difference(SCALE, -1999, 5000));
const FACTORS = ['A', 'B', 'C'].map((letter) =>
  pidTerm(`factor${letter}`, `factor ${letter}`, { decimals: 2, min: 0, max: 100 }),
);

// prettier-ignore
const PID = [
  ...pidSets({ at: 0x0400, count: 3, output: 1, terms: [...P_I_D, MANUAL_RESET, ...PID_TAIL] }),
  ...pidSets({ at: 0x0460, count: 3, output: 2, terms: [...P_I_D, DEAD_BAND, ...PID_TAIL] }, OUT2),
  ...pidSets({ at: 0x0a00, count: 3, output: 1, terms: FACTORS }),
  ...pidSets({ at: 0x0a60, count: 3, output: 2, terms: FACTORS }, OUT2),
  ...group('PID', [
    choice(0x0b00, 'pidMethod', 'PID method', { 1: 'Shimax PID', 2: 'Two degrees of freedom' }, { initial: 1 }),
  ]),
];

// prettier-ignore
const EVENT_MODES = [
  'None', 'PV high', 'PV low', 'PV out of range', 'Deviation high', 'Deviation low', 'Inside band',
  'Outside band', 'Run', 'Control loop 1', 'Control loop 2', 'Step end', 'Pattern end',
  'Program end', 'Hold', 'Program', 'Rising', 'Falling', 'Guaranteed soak',
];

const EVENT_POINTS: Record<number, Quantity> = {
  ...casesOf([1, 2], SCALE),
  ...casesOf([4, 5], difference(SCALE, -1999, 2000)),
  ...casesOf([6, 7, 18], difference(SCALE, 0, 2000)),
  ...casesOf([9, 10], amperes(0, 500)),
};

function event(n: number): Parameter[] {
  const [key, title] = [`event${n}`, `Event ${n}`];
  const point = quantityBy(`${key}.mode`, EVENT_POINTS, difference(SCALE, -1999, 9999));
  // prettier-ignore
  return group(`Events / ${title}`, [
    ...eventRows(n, {
      name: title, modes: EVENT_MODES, mode: { initial: 1 }, point: { ...point, initial: 8000 },
      hysteresis: HYSTERESIS, inhibit: ['Off', 'Mode 1', 'Mode 2'],
    }),
    flags(0x04fd + 8 * n, `${key}.relay`, `${title} latching and contact`, { 0: 'Normally closed', 8: 'Latching' }),
  ], { option: n === 3 ? 'event 3' : 'events' });
}

// prettier-ignore
const DI_MODES = [
  'None', 'SV 2', 'SV 3', 'SV 4', 'Run', 'Program', 'Manual', 'Auto-tuning', 'Hold', 'Skip',
  'Release latches', 'Key lock', 'SV 1', 'Pattern 1', 'Pattern 2', 'Pattern 3', 'Pattern 4',
];

// prettier-ignore
const EVENTS = [
  ...repeat(3, event),
  ...group('Events / Current transformers', repeat(2, (n) => [
    number(0x058d + 8 * n, `ct${n}.delay`, `CT ${n} delay`, {
      ...seconds(5, 9999), decimals: 1, note: 'Up to 30.0 s before firmware 1.33.', initial: 5,
    }),
    choice(0x058f + 8 * n, `ct${n}.mode`, `CT ${n} watches`, ['None', 'Output 1', 'Output 2', ...EVENT_BITS]),
  ]), CT),
  ...group(
    'Digital inputs',
    repeat(4, (n) => choice(0x057f + n, `di${n}.mode`, `Digital input ${n} function`, DI_MODES)),
    { ...DI_FUNCTION, option: 'digital inputs', note: 'No two inputs may share a function. Codes from 12 need firmware 1.30.' },
  ),
];

const HALF_SECONDS: NumberFacts = { ...seconds(5, 1200), decimals: 1, step: 5 };
const CYCLE: NumberFacts = { ...HALF_SECONDS, initial: 300 };
const SOFT_START: NumberFacts = { ...HALF_SECONDS, ...ZERO_IS_OFF };

// prettier-ignore
const OUTPUTS = [
  ...group('Outputs', [
    actionRow(0x0600, 'out1.action', 'Output 1 action'),
    number(0x0601, 'out1.cycle', 'Output 1 cycle time', CYCLE),
    number(0x060a, 'out1.softStart', 'Output 1 soft start', SOFT_START),
  ]),
  ...group('Outputs', [
    actionRow(0x0607, 'out2.action', 'Output 2 action'),
    number(0x0604, 'out2.cycle', 'Output 2 cycle time', CYCLE),
    number(0x060b, 'out2.softStart', 'Output 2 soft start', SOFT_START),
  ], OUT2),
  ...analogOutput({
    at: 0x05a0, key: 'analog1', name: 'Analog output', initial: [0, 8000],
    sources: [
      ['None', unbounded(SCALE)], ['PV', SCALE], ['SV', SCALE],
      ['Output 1', percent(0, 999), percent(1, 1000)], ['Output 2', percent(0, 999), percent(1, 1000)],
      ['CT 1', amperes(0, 499), amperes(1, 500)], ['CT 2', amperes(0, 499), amperes(1, 500)],
    ],
  }),
  ...group('Outputs / Analog output', [
    number(0x05b4, 'analog1.limitLow', 'Analog output low limit', percent(0, 1000)),
    number(0x05b5, 'analog1.limitHigh', 'Analog output high limit', { ...percent(0, 1000), initial: 1000 }),
  ], { option: 'analog output' }),
];

const RANGE_BOUND = [
  ...repeat(4, (n) => `sv${n}`),
  ...repeat(3, (n) => `event${n}.point`),
  'svLimit.*',
  'analog1.scale*',
];
const RESCALES: Facts = { consequences: [RESCALES_INPUT], resets: RANGE_BOUND };
const LINEAR_ONLY: Facts = { ...RESCALES, note: 'For voltage and current inputs only.' };
const LINEAR_SCALE: NumberFacts = { ...LINEAR_ONLY, decimals: { of: 'input.decimals' } };

// prettier-ignore
const INPUT = group('Input', [
  number(0x0700, 'input.gain', 'PV gain correction', { min: -500, max: 500, note: 'In counts, as the manual gives it.' }),
  number(0x0701, 'input.bias', 'PV bias', difference(SCALE, -500, 500)),
  number(0x0702, 'input.filter', 'PV filter', seconds(0, 9999)),
  choice(0x0704, 'input.unit', 'Temperature unit', ['°C', '°F'], RESCALES),
  choice(0x0705, 'input.range', 'Measuring range', RANGE_LABELS, {
    ...RESCALES,
    resets: [...RANGE_BOUND, 'input.decimals', 'input.scale*'],
    note: 'Codes from 37 need later firmware, from 1.14 to 1.31. Codes 43 and 44 were changed in 1.34: before that, compare PV with the display.',
    initial: 37,
  }),
  number(0x0707, 'input.decimals', 'Input decimals', { ...LINEAR_ONLY, min: 0, max: 3, initial: 1 }),
  number(0x0708, 'input.scaleLow', 'Input scale low', { ...LINEAR_SCALE, min: -1999, max: 9989 }),
  number(0x0709, 'input.scaleHigh', 'Input scale high', {
    ...LINEAR_SCALE, min: { of: 'input.scaleLow', plus: 10 }, max: 9999, initial: 8000,
  }),
]);

// prettier-ignore
export const MAC_PARAMETERS: readonly Parameter[] = [
  ...MONITORS, ...OPERATION, ...SETPOINTS, ...PID, ...EVENTS, ...OUTPUTS, ...INPUT, ...MAC_PROGRAM,
  ...group('System', [
    MAC_MEMORY.row,
    keyLockRow(['Off', ...repeat(4, (n) => `Level ${n}`)], { note: 'Early firmware has no level 4.' }),
  ]),
  ...identity('MAC3A0MC', '0130', [
    text(0x0046, 'identity.options', 'Option codes', 8, { words: 4, initial: 'ECDHTRP0' }),
  ]),
];
