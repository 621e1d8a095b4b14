/** The program option of MAC3 and MAC50 manual 8. Patterns are reached through a window. */
import {
  choice,
  group,
  number,
  repeat,
  time,
  type Facts,
  type NumberFacts,
  type Row,
  type TimeFacts,
} from '../blocks/builders';
import { ERASES_PROGRAMS, SWITCHES_SV } from '../blocks/consequences';
import {
  FAMILY_LAYOUT,
  HOLD_AND_SKIP_ROWS,
  LAST_PATTERN,
  patternCountRow,
  PROGRAM_POSITION_ROWS,
  programStatusRow,
  sharing,
  timeUnitRow,
  WHILE_RUNNING,
} from '../blocks/programs';
import { difference, withinSvLimits, ZERO_IS_OFF } from '../blocks/quantities';
import type { Parameter, Selector } from '../parameter';
import type { ProgramLayout } from '../program-layout';
import type { Rule } from '../rules';
import { SCALE } from './mac-ranges';

export const NEEDS_1_30: Facts = { option: 'firmware 1.30' };
const PROGRAM: Facts = { option: 'program' };
const ENDLESS = { special: { 10000: 'Endless' } };

export const PID_NUMBER: NumberFacts = { min: 1, max: 3, initial: 1 };

/** Words 0107 and 0126 hold output 2's set in the high byte, or FFH without that output. */
export const PID_PAIRS = repeat(3, (first) =>
  [0xff, 1, 2, 3].map((second) => ({
    code: second * 0x100 + first,
    first,
    label: `Set ${first}${second === 0xff ? '' : `, output 2 set ${second}`}`,
  })),
);
export const PID_PAIR_LABELS = Object.fromEntries(
  PID_PAIRS.map(({ code, label }) => [code, label]),
);

const STEP_TIME: TimeFacts = {
  coding: {
    by: 'program.timeUnit',
    cases: {
      0: { unit: 'm:ss', packing: 'decimal' },
      1: { unit: 'h:mm', packing: 'decimal' },
      2: { unit: 'tenths-of-hour', packing: 'decimal' },
    },
  },
  min: 0,
  max: { by: 'program.timeUnit', cases: { 2: 9999 }, otherwise: 9959 },
  ...ENDLESS,
};

/** Before firmware 1.30 there is no pattern count, and one pattern of 25 steps. */
const EARLY_STEPS = 25;
const STEPS = 40;
const PATTERN_COUNTS = [1, 2, 4];

const LAST_STEP: Rule<number> = {
  by: 'program.patternCount',
  cases: Object.fromEntries(PATTERN_COUNTS.map((count) => [count, STEPS / count])),
  otherwise: EARLY_STEPS,
  unfitted: EARLY_STEPS,
};

// prettier-ignore
function headerRows(key: string, name: string): Row[] {
  return [
    number(0x0903, `${key}.lastStep`, `${name} last step`, { min: 1, max: LAST_STEP, initial: 1 }),
    number(0x0906, `${key}.startSv`, `${name} start SV`, withinSvLimits(SCALE)),
    number(0x0907, `${key}.soakBand`, `${name} guaranteed soak band`, { ...difference(SCALE, 0, 2000), ...ZERO_IS_OFF }),
    choice(0x0909, `${key}.pvStart`, `${name} starts from`, ['Start SV', 'PV']),
    number(0x090c, `${key}.repeats`, `${name} number of runs`, { min: 1, max: 9999, ...ENDLESS, initial: 1 }),
  ];
}

// prettier-ignore
function stepRows(key: string, name: string): Row[] {
  return [
    number(0x0950, `${key}.sv`, `${name} SV`, withinSvLimits(SCALE)),
    time(0x0951, `${key}.time`, `${name} time`, { ...STEP_TIME, initial: 1 }),
    number(0x0952, `${key}.pid`, `${name} PID set`, PID_NUMBER),
    number(0x0953, `${key}.out2Pid`, `${name} PID set for output 2`, { ...PID_NUMBER, option: 'output 2' }),
  ];
}

/** What holds for a pattern's header, or for one of its steps. */
function throughWindow(pattern: number, step?: number): Facts {
  // Early firmware lists 0900 as writable but fixed at 1, which would pass pattern 1 off as another.
  const window: Selector[] = [
    { location: '0900', raw: pattern, ...(pattern > 1 && { readBack: true }) },
  ];
  if (step) window.push({ location: '0901', raw: step });
  const without = PATTERN_COUNTS.filter((count) => pattern > count || (step ?? 1) > STEPS / count);
  const writable = {
    when: { key: 'program.patternCount', isNot: without },
    reason: 'It does not exist with the present number of patterns.',
  };
  return {
    role: 'program',
    window,
    ...(pattern > 1 || (step ?? 1) > EARLY_STEPS ? NEEDS_1_30 : PROGRAM),
    ...(without.length > 0 && { writable }),
  };
}

function pattern(n: number): Parameter[] {
  const [key, name] = [`pattern${n}`, `Pattern ${n}`];
  const fewestPatterns = n > 2 ? 4 : n;
  return [
    ...group(`Program / ${name}`, headerRows(key, name), throughWindow(n)),
    ...repeat(STEPS / fewestPatterns, (step) =>
      group(
        `Program / ${name} / Step ${step}`,
        stepRows(`${key}.step${step}`, `${name} step ${step}`),
        throughWindow(n, step),
      ),
    ),
  ];
}

// prettier-ignore
export const MAC_PROGRAM: readonly Parameter[] = [
  ...group('Program / Monitor', [
    programStatusRow({ 3: 'Skipping' }, {}),
    ...PROGRAM_POSITION_ROWS.map((row) => (row.location === '0121' ? { ...row, ...NEEDS_1_30 } : row)),
    time(0x0125, 'program.stepTime', 'Time of the step running', { ...STEP_TIME, ...WHILE_RUNNING }),
    choice(0x0126, 'program.currentPid', 'PID set of the step running', PID_PAIR_LABELS, WHILE_RUNNING),
    number(0x0133, 'program.repeatsLeft', 'Runs of the pattern left', { ...ENDLESS, ...WHILE_RUNNING }),
    time(0x0135, 'program.timeLeft', 'Time left in the step', { ...STEP_TIME, ...WHILE_RUNNING }),
  ], { access: 'r', ...PROGRAM }),
  ...group('Operation', HOLD_AND_SKIP_ROWS, { access: 'w', ...PROGRAM }),
  ...group('Program', [
    choice(0x0800, 'program.mode', 'Fixed SV or program', ['Fixed', 'Program'], { role: 'setting', consequences: [SWITCHES_SV] }),
    number(0x0802, 'program.pattern', 'Pattern to run', { min: 1, max: LAST_PATTERN, initial: 1, ...NEEDS_1_30 }),
    patternCountRow({ consequences: [ERASES_PROGRAMS], initial: 1, ...NEEDS_1_30 }),
    timeUnitRow(['m:ss', 'h:mm', 'Tenths of an hour']),
  ], { role: 'program', ...PROGRAM }),
  ...group('Program / Window', [
    number(0x0900, 'window.pattern', 'Pattern in the window', { min: 1, max: LAST_PATTERN, ramOnly: 'always', initial: 1 }),
    number(0x0901, 'window.step', 'Step in the window', { min: 1, max: LAST_STEP, ramOnly: 'always', initial: 1 }),
    ...headerRows('window', 'Window pattern'),
    ...stepRows('window', 'Window step'),
  ], { role: 'window', ...PROGRAM }),
  ...repeat(4, pattern),
];

export const MAC_LAYOUT: ProgramLayout = {
  ...FAMILY_LAYOUT,
  groupings: sharing(STEPS, PATTERN_COUNTS),
  uncounted: { patterns: 1, steps: EARLY_STEPS },
  steps: {
    sv: { key: 'pattern{pattern}.step{step}.sv' },
    time: { key: 'pattern{pattern}.step{step}.time' },
    pid: { key: 'pattern{pattern}.step{step}.pid' },
    out2Pid: { key: 'pattern{pattern}.step{step}.out2Pid' },
  },
  mode: { key: 'program.mode', raw: 1 },
  monitors: {
    ...FAMILY_LAYOUT.monitors,
    stepTime: 'program.stepTime',
    runsLeft: 'program.repeatsLeft',
  },
};
