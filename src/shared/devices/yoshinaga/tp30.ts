import { casesOf, choice, group, number, repeat, sequence, type Facts } from '../blocks/builders';
import {
  analogOutput,
  COM_MODE,
  DI_FUNCTION,
  identity,
  keyLockRow,
  memoryMode,
  modbus,
  outsideComMode,
  standardProtocol,
  type Line,
} from '../blocks/family';
import { blockLayout, reservedInBlocks } from '../blocks/pattern-blocks';
import {
  controllerScale,
  PROGRAM_CONTROLLER,
  programControllerParameters,
} from '../blocks/program-controller';
import { sharing } from '../blocks/programs';
import {
  difference,
  OFF_ON,
  percent,
  quantityBy,
  seconds,
  type Quantity,
} from '../blocks/quantities';
import { CHARACTER_FORMATS } from '../line';
import type { Model } from '../model';
import type { NumberRule } from '../rules';

const LINE: Line = {
  addresses: { min: 1, max: 255 },
  bauds: [2400, 4800, 9600, 19200, 38400],
  formats: CHARACTER_FORMATS,
  baud: 9600,
  format: '7E1',
};

/** Table 1 lists 19 temperature ranges, and then those for voltage and current. */
const TEMPERATURE_RANGES = sequence(1, 19);
const SCALE = controllerScale({
  by: 'input.range',
  cases: casesOf(TEMPERATURE_RANGES, '°C'),
  otherwise: '',
});
const MEMORY = memoryMode(['kept', 'mixed', 'lost']);
const STEPS_PER_BLOCK = 15;

const LISTED_ORDER: Facts = {
  inferred: 'The manual names the types without codes. They are numbered from 0 as it lists them.',
};

// prettier-ignore
const DO_MODES = [
  'PV out of range', 'Run', 'Manual', 'Auto-tuning', 'Program running', 'Step end', 'Hold',
  'Guaranteed soak', 'Time signal 1', 'Time signal 2', 'Pattern end', 'Program end',
];
// prettier-ignore
const EVENT_MODES = [
  'None', 'PV high', 'PV low', 'Deviation high', 'Deviation low', 'Inside band', 'Outside band',
  ...DO_MODES,
];
// prettier-ignore
const DI_MODES = [
  'None', 'Run (level)', 'Run (edge)', 'Manual', 'Auto-tuning', 'Control action', 'Program', 'Hold',
  'Skip', 'Pattern by 2 bits', 'Pattern by 3 bits',
];

/**
 * Table 3 bounds it by the measuring range for temperatures only. For voltage and current it gives
 * 0 to 1000, which may be no more than the scale as shipped, so there the device decides.
 */
const ABSOLUTE_POINT: Quantity = {
  ...SCALE,
  min: { by: 'input.range', cases: casesOf(TEMPERATURE_RANGES, { of: 'input.scaleLow' }) },
  max: { by: 'input.range', cases: casesOf(TEMPERATURE_RANGES, { of: 'input.scaleHigh' }) },
};

const EVENT_POINTS: Record<number, Quantity> = {
  ...casesOf([1, 2], ABSOLUTE_POINT),
  ...casesOf([3, 4], difference(SCALE, -1999, 2000)),
  ...casesOf([5, 6], difference(SCALE, 0, 2000)),
};

function lastStep(pattern: number): NumberRule {
  if (pattern > 2) return STEPS_PER_BLOCK;
  const cases: Record<number, number> = pattern === 1 ? { 1: 60, 2: 30 } : { 2: 30 };
  return { by: 'program.patternCount', cases, otherwise: STEPS_PER_BLOCK };
}

/** The steps are named as they are with four patterns. With fewer, the blocks join up. */
function regrouped(block: number, step: number): Facts {
  if (block === 1) return {};
  const index = (block - 1) * STEPS_PER_BLOCK + step;
  const withTwo = index > 30 ? `step ${index - 30} of pattern 2` : `step ${index} of pattern 1`;
  return { note: `With one pattern this is its step ${index}. With two, it is ${withTwo}.` };
}

// prettier-ignore
const OWN = [
  ...group('PID', [number(0x0407, 'overshootSuppression', 'Overshoot suppression', { min: 0, max: 6 })]),
  ...group('Events', [choice(0x0514, 'eventsInReset', 'Events act during reset', OFF_ON)]),
  ...group(
    'Digital inputs',
    repeat(3, (n) => choice(0x057f + n, `di${n}.mode`, `Digital input ${n} function`, DI_MODES)),
    { ...LISTED_ORDER, ...DI_FUNCTION },
  ),
  ...group('Outputs', [number(0x0602, 'out1.onError', 'Output on input error', percent(0, 999))]),
  ...analogOutput({
    at: 0x05a0, key: 'analog1', name: 'Analog output', initial: [0, 8000],
    sources: [['PV', difference(SCALE)], ['SV', difference(SCALE)], ['Output', percent()]],
  }),
  ...group('System', [MEMORY.row, keyLockRow(['Off', 'All but SV and manual', 'All but manual'])]),
  ...identity('TP390000'),
];

export const TP30: Model = {
  ...PROGRAM_CONTROLLER,
  id: 'tp30',
  maker: 'Yoshinaga',
  name: 'TP30',
  protocols: {
    shimaden: standardProtocol(LINE, 'add'),
    'modbus-rtu': modbus(LINE, [0x03, 0x10], '8'),
  },
  panelSetup:
    'Screens 8-34 to 8-40 have the address, start character, speed, data length, stop bits, parity and check. The check CR16 chooses Modbus RTU.',
  timing: { timeoutMs: 1000, gapMs: 0, replyDelayMs: 10 },
  wordMap: {
    maxRead: 16,
    maxWrite: 16,
    pastGap: 'zeros',
    reserved: [
      0x0103,
      0x0106,
      0x0112,
      0x0122,
      0x0183,
      0x0801,
      ...reservedInBlocks(STEPS_PER_BLOCK),
    ],
  },
  identity: { key: 'identity.model', pattern: '^TP3\\d' },
  memory: MEMORY.memory,
  writeMode: COM_MODE,
  program: blockLayout(STEPS_PER_BLOCK, sharing(4 * STEPS_PER_BLOCK, [1, 2, 4])),
  parameters: [
    ...programControllerParameters({
      scale: SCALE,
      stepsPerBlock: STEPS_PER_BLOCK,
      lastStep,
      step: regrouped,
      pidNumber: { min: 1, max: 6, initial: 1 },
      eventPoint: (n) => quantityBy(`event${n}.mode`, EVENT_POINTS, difference(SCALE, -1999, 9999)),
      timeLeft: 'binary',
      digitalInputs: 3,
      eventModes: EVENT_MODES,
      doModes: DO_MODES,
      zoneModes: ['Off', 'SV', 'PV'],
      codes: LISTED_ORDER,
      cycle: seconds(1, 200),
    }),
    ...OWN,
  ],
  inferred: [
    'Event, digital output and digital input types are numbered from 0 in the order that the manual lists them.',
    'Input ranges are numbered from 1 in the order of table 1, so codes 1 to 19 are in °C and the rest have no unit.',
    'Words 08C8 to 08D2 are steps 11 to 13 of pattern 1. The manual prints pattern 3.',
    'The analog output scale is in the unit of its source.',
    outsideComMode('with Modbus'),
    'The SV low limit stays below the high limit. The table bounds each by the measuring range only.',
    "A pattern's event points and its steps' SVs and PID sets have the ranges of those for the fixed SV.",
    'The SV that the mixed memory mode keeps in RAM only is the fixed SV, and not those of the patterns.',
  ],
};
