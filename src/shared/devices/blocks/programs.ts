/** What the family's program controllers share: words 0120 to 0126, hold and skip. */
import type { Command, Lamp } from '../model';
import type { Grouping, ProgramLayout } from '../program-layout';
import type { Condition, Rule } from '../rules';
import { choice, flags, number, type Facts, type Labels, type Row } from './builders';
import { SKIPS_STEP, when } from './consequences';
import { flagLamps } from './family';
import { NO_READING, OFF_ON } from './quantities';

export function programBit(bit: number, set = true): Condition {
  return { key: 'program.status', bit, set };
}

export const WHILE_RUNNING: Facts = { faults: NO_READING, initial: 0x7ffe };

export function programStatusRow(own: Labels, facts: Facts): Row {
  const bits = { 0: 'Running', 1: 'Hold', 8: 'Falling', 9: 'Level', 10: 'Rising', 15: 'Program' };
  return flags(0x0120, 'program.status', 'Program status', { ...bits, ...own }, facts);
}

export const PROGRAM_POSITION_ROWS: readonly Row[] = [
  number(0x0121, 'program.currentPattern', 'Pattern running', WHILE_RUNNING),
  number(0x0123, 'program.currentRepeat', 'Runs of the pattern so far', WHILE_RUNNING),
  number(0x0124, 'program.currentStep', 'Step running', WHILE_RUNNING),
];

export const HOLD_AND_SKIP_ROWS: readonly Row[] = [
  choice(0x0191, 'program.hold', 'Program hold', OFF_ON),
  choice(0x0192, 'program.skip', 'Skip a step', ['No', 'Skip'], {
    unrepeatable: true,
    consequences: [when([1], SKIPS_STEP)],
  }),
];

// prettier-ignore
export const PROGRAM_COMMANDS: readonly Command[] = [
  { key: 'hold', name: 'Hold', writes: 'program.hold', raw: 1, expect: programBit(1) },
  { key: 'resume', name: 'Resume', writes: 'program.hold', raw: 0, expect: programBit(1, false) },
  { key: 'skip', name: 'Skip a step', writes: 'program.skip', raw: 1 },
];

export const PROGRAM_LAMPS: readonly Lamp[] = [
  ...flagLamps('program.status', { 15: 'Program' }, 'normal'),
  ...flagLamps('program.status', { 1: 'Hold' }, 'notice'),
];

export function patternCountRow(facts: Facts): Row {
  const counts = { 1: '1 pattern', 2: '2 patterns', 4: '4 patterns' };
  return choice(0x0818, 'program.patternCount', 'Number of patterns', counts, {
    resets: ['pattern*', 'program.pattern'],
    ...facts,
  });
}

/** The highest pattern that can be chosen. */
export const LAST_PATTERN: Rule<number> = {
  by: 'program.patternCount',
  cases: { 1: 1, 2: 2 },
  otherwise: 4,
};

export function timeUnitRow(units: Labels, facts: Facts = {}): Row {
  return choice(0x0819, 'program.timeUnit', 'Program time unit', units, {
    consequences: [
      { severity: 'warning', text: 'Changes how long every step of every pattern lasts.' },
    ],
    ...facts,
  });
}

/** For each number of patterns, an equal share of the steps. */
export function sharing(steps: number, counts: readonly number[]): Record<number, Grouping> {
  return Object.fromEntries(
    counts.map((count) => [count, { patterns: count, steps: Math.floor(steps / count) }]),
  );
}

/** What the family's layouts have in common. */
export const FAMILY_LAYOUT = {
  countKey: 'program.patternCount',
  recount: 'erases',
  settings: {
    start: { key: 'pattern{pattern}.pvStart', codes: ['sv', 'pv'] },
    startSv: { key: 'pattern{pattern}.startSv' },
    repeats: { key: 'pattern{pattern}.repeats' },
    soakBand: { key: 'pattern{pattern}.soakBand' },
  },
  lastStep: 'pattern{pattern}.lastStep',
  motion: 'ramps',
  select: 'program.pattern',
  live: {
    running: programBit(0),
    held: programBit(1),
    pattern: 'program.currentPattern',
    step: 'program.currentStep',
    run: 'program.currentRepeat',
    timeLeft: 'program.timeLeft',
  },
  monitors: {
    programMode: programBit(15),
    falling: programBit(8),
    level: programBit(9),
    rising: programBit(10),
    pid: 'program.currentPid',
  },
} as const satisfies Partial<ProgramLayout>;
