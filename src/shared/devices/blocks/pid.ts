import type { ControlLoop } from '../model';
import type { Parameter } from '../parameter';
import type { Rule } from '../rules';
import { group, number, repeat, sequence, type Facts, type NumberFacts } from './builders';
import { percent, seconds, ZERO_IS_OFF } from './quantities';

/** The words of a PID set. A model lists those that it has, in the order of their addresses. */
interface PidTerm {
  readonly key: string;
  readonly name: string;
  readonly facts: NumberFacts;
}

export function pidTerm(key: string, name: string, facts: NumberFacts): PidTerm {
  return { key, name, facts };
}

export const P_I_D: readonly PidTerm[] = [
  pidTerm('p', 'proportional band', {
    ...percent(0, 9999),
    ...ZERO_IS_OFF,
    note: 'Off gives on-off control.',
    initial: 30,
  }),
  pidTerm('i', 'integral time', { ...seconds(0, 6000), ...ZERO_IS_OFF, initial: 120 }),
  pidTerm('d', 'derivative time', { ...seconds(0, 3600), ...ZERO_IS_OFF, initial: 30 }),
];

export const MANUAL_RESET = pidTerm('manualReset', 'manual reset', percent(-500, 500));

/** The two output limits, for an output that runs from `lowest` to `highest` tenths of a percent. */
export function outputLimits(lowest: number, highest: number): PidTerm[] {
  return [
    pidTerm('outLow', 'output low limit', { ...percent(lowest, highest - 1), initial: 0 }),
    pidTerm('outHigh', 'output high limit', { ...percent(lowest + 1, highest), initial: 1000 }),
  ];
}

interface PidSets {
  readonly at: number;
  readonly count: number;
  readonly output: 1 | 2;
  readonly terms: readonly PidTerm[];
}

const WORDS_PER_SET = 8;

/** `pid1.p`, ... for output 1, and `out2.pid1.p`, ... for output 2. */
export function pidSets({ at, count, output, terms }: PidSets, shared?: Facts): Parameter[] {
  return repeat(count, (set) => {
    const prefix = output === 1 ? `pid${set}` : `out2.pid${set}`;
    const title = output === 1 ? `PID set ${set}` : `Output 2 PID set ${set}`;
    const start = at + (set - 1) * WORDS_PER_SET;
    const rows = terms.map(({ key, name, facts }, offset) =>
      number(start + offset, `${prefix}.${key}`, `${title} ${name}`, facts),
    );
    return group(`PID / Output ${output} / Set ${set}`, rows, shared);
  });
}

/** Picks the key of one of several numbered repeats, by a parameter whose codes start at `first`. */
export function keyByNumber(
  by: string,
  { first, count }: { readonly first: number; readonly count: number },
  key: (n: number) => string,
): { by: string; cases: Record<number, string> } {
  const cases = sequence(1, count).map((n) => [first + n - 1, key(n)] as const);
  return { by, cases: Object.fromEntries(cases) };
}

type LoopTerms = Pick<ControlLoop, 'p' | 'i' | 'd' | 'outputLow' | 'outputHigh'>;

/** The terms in use, where `sets` gives the number of the set for each code of `pidNumber`. */
export function pidByCode(sets: readonly (readonly [code: number, set: number])[]): LoopTerms {
  const term = (name: string): Rule<string> => ({
    by: 'pidNumber',
    cases: Object.fromEntries(sets.map(([code, set]) => [code, `pid${set}.${name}`])),
    otherwise: `pid1.${name}`,
  });
  return {
    p: term('p'),
    i: term('i'),
    d: term('d'),
    outputLow: term('outLow'),
    outputHigh: term('outHigh'),
  };
}

/** The same, where the codes run from `first`. */
export function pidInUse(first: number, count: number): LoopTerms {
  return pidByCode(sequence(1, count).map((set) => [first + set - 1, set]));
}
