import type { Setting, StepField } from '../programs/program';
import type { Condition } from './rules';

/**
 * A parameter key with blanks. `{count}` is the number of patterns, `{pattern}` the pattern and
 * `{step}` the step in it. `{index}` counts the steps through all patterns; `{block}` and `{place}`
 * are that index in blocks of `blockSteps`. All count from 1.
 */
export type KeyTemplate = string;

/** Where a field of a program is held. */
export interface Slot {
  readonly key: KeyTemplate;
  /** For a choice: its words, in the order of their codes from 0. */
  readonly codes?: readonly string[];
  /** Where two fields share a word. */
  readonly byte?: 'high' | 'low';
}

/** The patterns that can be used, and the steps of each. */
export interface Grouping {
  readonly patterns: number;
  readonly steps: number;
}

/** What shows how far a program has come. All of it is polled. */
export interface ProgramLive {
  readonly running: Condition;
  readonly held?: Condition;
  /** Guaranteed soak is waiting for the PV. */
  readonly waiting?: Condition;
  readonly pattern?: string;
  /** It has a fault, or is 0, unless a program runs. */
  readonly step: string;
  /** Which run of the pattern this is, from 1. */
  readonly run?: string;
  readonly timeLeft?: string;
  readonly timeDone?: string;
}

/** What more a running program shows. */
export interface ProgramMonitors {
  readonly programMode?: Condition;
  readonly rising?: Condition;
  readonly level?: Condition;
  readonly falling?: Condition;
  readonly stepTime?: string;
  readonly runsLeft?: string;
  /** The step's PID set, with that of output 2 in the high byte. */
  readonly pid?: string;
}

/** How a model holds and runs ramp and soak programs. Codings and ranges are in its parameters. */
export interface ProgramLayout {
  /** The parameter that says how many patterns share the steps. */
  readonly countKey: string;
  /** By the value of `countKey`. */
  readonly groupings: Readonly<Record<number, Grouping>>;
  /** On a device that does not have `countKey`. */
  readonly uncounted?: Grouping;
  /** A change of the count `erases` the steps, or `regroups` them as they are. */
  readonly recount: 'erases' | 'regroups';
  readonly blockSteps?: number;
  readonly steps: Readonly<Record<'sv' | 'time', Slot> & Partial<Record<StepField, Slot>>>;
  /** One whose key has no `{pattern}` holds for all patterns. */
  readonly settings: Readonly<Partial<Record<Setting, Slot>>>;
  /** Without it, the steps that a pattern does not use have no time. */
  readonly lastStep?: KeyTemplate;
  /** A step `ramps` to its SV over its time, or `jumps` to it and holds it. */
  readonly motion: 'ramps' | 'jumps';
  /** The steps of the running pattern cannot be written. */
  readonly locksRunningPattern?: boolean;
  /** Its programs are other divisions of the same steps, each with its own last steps. */
  readonly overlappingPrograms?: boolean;
  /** Chooses the pattern to run. */
  readonly select?: KeyTemplate;
  /** What must be set for `run` to start a program and not the fixed SV. */
  readonly mode?: { readonly key: string; readonly raw: number };
  readonly live: ProgramLive;
  readonly monitors?: ProgramMonitors;
  /** What we believe of its programs that the manual does not state. Plans and the editor show it. */
  readonly inferred?: readonly string[];
}

export function liveKeys({ running, held, waiting, ...values }: ProgramLive): string[] {
  return [running.key, held?.key, waiting?.key, ...Object.values(values)].flatMap(
    (key) => key ?? [],
  );
}
