/** The four pattern blocks of the TP30 and FP93: 80H words apart, from 0882 (TP30 manual 7). */
import type { Parameter, TimeCoding } from '../parameter';
import type { ProgramLayout } from '../program-layout';
import type { NumberRule, Rule } from '../rules';
import {
  choice,
  group,
  number,
  repeat,
  sequence,
  time,
  type Facts,
  type NumberFacts,
  type Row,
} from './builders';
import { FAMILY_LAYOUT, programBit } from './programs';
import {
  difference,
  OFF_ON,
  withinSvLimits,
  ZERO_IS_OFF,
  type InputScale,
  type Quantity,
} from './quantities';

export interface PatternBlocks {
  readonly scale: InputScale;
  readonly stepsPerBlock: number;
  readonly lastStep: (pattern: number) => NumberRule;
  readonly pidNumber: NumberFacts;
  readonly eventPoint: (event: number) => Quantity;
  /** What more the model says of its start and step SVs. */
  readonly setpoint?: Facts;
  /** What it says of a step, by its block and its place in it. */
  readonly step?: (block: number, step: number) => Facts;
}

export function timeCoding(packing: TimeCoding['packing']): Rule<TimeCoding> {
  return {
    by: 'program.timeUnit',
    cases: { 0: { unit: 'h:mm', packing }, 1: { unit: 'm:ss', packing } },
  };
}

const BLOCKS = 4;
const STEP_TIME = { coding: timeCoding('bcd'), min: 0, max: 0x9959, initial: 1 };
const SIGNAL_TIME = { coding: timeCoding('binary'), min: 0, max: 99 * 60 + 59 };

const blockAt = (block: number): number => 0x0800 + 0x80 * block;
const stepAt = (block: number, step: number): number => blockAt(block) + 0x1c + 4 * step;

function signalRows(at: number, key: string, name: string): Row[] {
  return [
    number(at, `${key}.steps`, `${name} steps`, {
      min: 0,
      note: 'The step in which it comes on times 256, plus the step in which it goes off.',
    }),
    time(at + 1, `${key}.onTime`, `${name} on time`, SIGNAL_TIME),
    time(at + 2, `${key}.offTime`, `${name} off time`, SIGNAL_TIME),
  ];
}

// prettier-ignore
function headerRows(n: number, { scale, lastStep, eventPoint, setpoint }: PatternBlocks): Row[] {
  const [at, key, name] = [blockAt(n), `pattern${n}`, `Pattern ${n}`];
  return [
    number(at + 2, `${key}.lastStep`, `${name} last step`, { min: 1, max: lastStep(n), initial: 1 }),
    number(at + 3, `${key}.repeats`, `${name} number of runs`, { min: 1, max: 9999, initial: 1 }),
    number(at + 4, `${key}.startSv`, `${name} start SV`, { ...withinSvLimits(scale), ...setpoint }),
    number(at + 5, `${key}.soakBand`, `${name} guaranteed soak band`, { ...difference(scale, 0, 1000), ...ZERO_IS_OFF }),
    choice(at + 7, `${key}.pvStart`, `${name} starts from PV`, OFF_ON),
    ...repeat(3, (event) =>
      number(at + 8 + event, `${key}.event${event}.point`, `${name} event ${event} point`, { ...eventPoint(event), initial: 8000 }),
    ),
    ...repeat(2, (signal) => signalRows(at + 11 + 3 * signal, `${key}.signal${signal}`, `${name} time signal ${signal}`)),
  ];
}

function stepRows(n: number, step: number, { scale, pidNumber, setpoint }: PatternBlocks): Row[] {
  const [at, key, name] = [stepAt(n, step), `pattern${n}.step${step}`, `Pattern ${n} step ${step}`];
  return [
    number(at, `${key}.sv`, `${name} SV`, { ...withinSvLimits(scale), ...setpoint }),
    time(at + 1, `${key}.time`, `${name} time`, STEP_TIME),
    number(at + 2, `${key}.pid`, `${name} PID set`, pidNumber),
  ];
}

export function patternBlocks(blocks: PatternBlocks): Parameter[] {
  return repeat(BLOCKS, (n) => [
    ...group(`Program / Pattern ${n}`, headerRows(n, blocks), { role: 'program' }),
    ...repeat(blocks.stepsPerBlock, (step) =>
      group(`Program / Pattern ${n} / Step ${step}`, stepRows(n, step, blocks), {
        role: 'program',
        ...blocks.step?.(n, step),
      }),
    ),
  ]);
}

/** Two words of each header, and the fourth word of every step but the last. */
export function reservedInBlocks(stepsPerBlock: number): number[] {
  return repeat(BLOCKS, (n) => [
    blockAt(n) + 6,
    blockAt(n) + 8,
    ...sequence(1, stepsPerBlock - 1).map((step) => stepAt(n, step) + 3),
  ]);
}

/** With fewer patterns the blocks' steps join up, while each header stays in its own block. */
export function blockLayout(
  blockSteps: number,
  groupings: ProgramLayout['groupings'],
): ProgramLayout {
  return {
    ...FAMILY_LAYOUT,
    groupings,
    blockSteps,
    steps: {
      sv: { key: 'pattern{block}.step{place}.sv' },
      time: { key: 'pattern{block}.step{place}.time' },
      pid: { key: 'pattern{block}.step{place}.pid' },
    },
    settings: {
      ...FAMILY_LAYOUT.settings,
      event1: { key: 'pattern{pattern}.event1.point' },
      event2: { key: 'pattern{pattern}.event2.point' },
      event3: { key: 'pattern{pattern}.event3.point' },
      signal1OnStep: { key: 'pattern{pattern}.signal1.steps', byte: 'high' },
      signal1OffStep: { key: 'pattern{pattern}.signal1.steps', byte: 'low' },
      signal1OnTime: { key: 'pattern{pattern}.signal1.onTime' },
      signal1OffTime: { key: 'pattern{pattern}.signal1.offTime' },
      signal2OnStep: { key: 'pattern{pattern}.signal2.steps', byte: 'high' },
      signal2OffStep: { key: 'pattern{pattern}.signal2.steps', byte: 'low' },
      signal2OnTime: { key: 'pattern{pattern}.signal2.onTime' },
      signal2OffTime: { key: 'pattern{pattern}.signal2.offTime' },
    },
    mode: { key: 'program.mode', raw: 0 },
    live: { ...FAMILY_LAYOUT.live, waiting: programBit(2) },
  };
}
