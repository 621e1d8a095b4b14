import {
  choice,
  flags,
  group,
  number,
  repeat,
  sequence,
  type NumberFacts,
  type Row,
} from '../blocks/builders';
import { when } from '../blocks/consequences';
import {
  analogOutput,
  codeRow,
  COM_MODE,
  COM_MODE_ROW,
  DI_FUNCTION,
  eventRows,
  flagLamps,
  identity,
  keyLockRow,
  memoryMode,
  outsideComMode,
  SHIMADEN_FORMATS,
  standardProtocol,
  standbyCommands,
  statusBit,
  type Line,
} from '../blocks/family';
import { OFF_ON, OUT_OF_RANGE, type Quantity } from '../blocks/quantities';
import { FRAMINGS } from '../line';
import type { Model } from '../model';
import type { Consequence } from '../parameter';
import { USER_DECIMALS } from '../rules';

const LINE: Line = {
  addresses: { min: 1, max: 99 },
  bauds: [1200, 2400, 4800, 9600, 19200],
  formats: SHIMADEN_FORMATS,
  baud: 1200,
  format: '7E1',
};

/** EM70 manual 5-6 (3) leaves decimals to the instrument's own manual. */
const PERCENT: Quantity = { decimals: { of: USER_DECIMALS }, unit: '%' };
const COUNTS: Quantity = { decimals: null };

const MEMORY = memoryMode(['kept', 'lost']);
const STATUS_BITS = { 0: 'Manual', 1: 'Standby', 8: 'COM mode' };
const EVENT_BITS = repeat(3, (n) => `Event ${n}`);

const MOVES_MOTOR: Consequence = {
  severity: 'danger',
  text: 'The motor may move: the valve or damper may open or close.',
};
const STOPS_MOTOR: Consequence = {
  severity: 'warning',
  text: 'Stops positioning: the valve or damper no longer follows the input.',
};
const REVERSES: Consequence = {
  severity: 'danger',
  text: 'Reverses the action: the input that closed the valve or damper will open it.',
};
const MOVES: NumberFacts = { ...PERCENT, consequences: [MOVES_MOTOR] };

// prettier-ignore
const EVENT_MODES = [
  'None', 'Position low', 'Position high', 'Input low', 'Input high', 'Run', 'Manual',
  'Position error', 'Input error', 'Control loop error',
];
const EVENT_POINT: NumberFacts = {
  unit: '%',
  min: 0,
  max: 100,
  inferred: 'Table 7-1 prints 0 to 100 % with no decimals, so it is taken as whole percent.',
};

function lowAndHigh(at: number, key: string, name: string): Row[] {
  return [
    number(at, `${key}Low`, `${name} low`, { ...MOVES, max: { of: `${key}High`, plus: -1 } }),
    number(at + 1, `${key}High`, `${name} high`, {
      ...MOVES,
      min: { of: `${key}Low`, plus: 1 },
      initial: 1000,
    }),
  ];
}

// prettier-ignore
const PARAMETERS = [
  ...group('Monitor', [
    number(0x0142, 'pv', 'Position', { ...PERCENT, faults: OUT_OF_RANGE, initial: 450 }),
    number(0x0141, 'sv', 'Target position', { ...PERCENT, initial: 450 }),
    number(0x0140, 'input.value', 'Input', {
      ...PERCENT, decimals: { of: USER_DECIMALS, plus: 1 }, faults: OUT_OF_RANGE, initial: 4500,
      inferred: 'The example in 5-3 has an input of 500 with a target of 50, so it is taken to have one more decimal than the position. Compare it with the display.',
    }),
    choice(0x0144, 'loopError', 'Control loop', ['Normal', 'Error']),
    flags(0x0104, 'status', 'Status', STATUS_BITS),
    flags(0x0105, 'events', 'Events', EVENT_BITS),
    flags(0x010b, 'digitalInputs', 'Digital inputs', repeat(3, (n) => `DI ${n}`)),
  ], { access: 'r' }),
  ...group('Operation', [
    choice(0x0186, 'standby', 'Run or standby', ['Run', 'Standby'], { consequences: [when([0], MOVES_MOTOR), when([1], STOPS_MOTOR)] }),
    COM_MODE_ROW,
  ], { access: 'w' }),
  ...group('Input', [
    choice(0x0111, 'input.range', 'Input range', ['4 to 20 mA, or 0 to 10 V', '0 to 20 mA, or 0 to 5 V', '1 to 5 V']),
    choice(0x0118, 'input.kind', 'Input kind', ['Current', 'Voltage']),
  ], { access: 'r', role: 'setting' }),
  ...group('Input', [
    number(0x0642, 'input.filter', 'Input filter', COUNTS),
    choice(0x0643, 'input.squareRoot', 'Square root', OFF_ON, { consequences: [MOVES_MOTOR] }),
    choice(0x0647, 'input.scaled', 'Scaling applies to', ['Input', 'Position'], { consequences: [MOVES_MOTOR] }),
    ...lowAndHigh(0x0648, 'input.scale', 'Scaling'),
  ]),
  ...group('Positioning', [
    ...lowAndHigh(0x064c, 'position.limit', 'Position limit'),
    // The reverse of word 0600 on the controllers.
    choice(0x0650, 'action', 'Control action', ['Direct', 'Reverse'], { consequences: [REVERSES] }),
    number(0x0652, 'deadBand', 'Dead band', { ...COUNTS, initial: 20 }),
    number(0x0653, 'hysteresis', 'Hysteresis', { ...COUNTS, min: 1, max: 50, special: { 0: 'Proportional (PrP)' } }),
    choice(0x0655, 'zeroSpanMode', 'Zero and span adjustment', ['Automatic', 'Manual']),
    number(0x0656, 'motorSpeed1', 'Motor speed 1', { initial: 100 }),
    number(0x065d, 'motorSpeed2', 'Motor speed 2', { min: 10, max: 100, special: { 9: 'Off' }, initial: 9 }),
  ]),
  ...group('Positioning / On error', [
    choice(0x0657, 'inputError.action', 'On input error', ['None', 'Stop', 'Go to the preset']),
    number(0x0658, 'inputError.preset', 'Position on input error', PERCENT),
    choice(0x0659, 'positionError.action', 'On position error', ['Stop', 'Close', 'Open']),
    number(0x065a, 'positionError.time', 'Time to open or close on position error', { ...COUNTS, initial: 60 }),
  ]),
  ...repeat(3, (n) => group(`Events / Event ${n}`, eventRows(n, {
    name: `Event ${n}`, modes: EVENT_MODES, point: EVENT_POINT, hysteresis: { ...COUNTS, initial: 3 },
  }), { option: 'events' })),
  ...group('Digital inputs', [
    codeRow(0x0660, 'di.mode', 'Digital input mode', undefined, DI_FUNCTION),
    ...repeat(3, (n) => [
      codeRow(0x0661 + n, `di${n}.mode`, `Digital input ${n} function`, undefined, DI_FUNCTION),
      number(0x0665 + n, `di${n}.preset`, `Digital input ${n} preset position`, PERCENT),
    ]),
    ...repeat(7, (n) => number(0x0669 + n, `preset${n}`, `Preset position ${n}`, PERCENT)),
  ]),
  ...analogOutput({
    at: 0x05a0, key: 'analog1', name: 'Analog output', initial: [0, 1000],
    sources: [['Position', PERCENT], ['Input', PERCENT]],
  }),
  ...group('System', [
    MEMORY.row,
    keyLockRow(['Off', 'All but standby, event points, digital inputs and manual', 'All but manual', 'All']),
  ]),
  ...identity('EM70', '0130'),
];

export const EM70: Model = {
  id: 'em70',
  maker: 'Shimaden',
  name: 'EM70',
  description: 'Servo controller',
  protocols: { shimaden: { ...standardProtocol(LINE, 'add'), framings: FRAMINGS } },
  panelSetup:
    'Screens 1-18 to 1-22 have the address, speed, format, control codes and check. Note the decimals of the position on the display: they cannot be read over the line.',
  timing: { timeoutMs: 1000, gapMs: 3, replyDelayMs: 5 },
  wordMap: {
    maxRead: 10,
    pastGap: 'refused',
    // prettier-ignore
    reserved: [...sequence(0x0100, 0x0103), 0x0143, 0x0651, 0x0654, 0x065b, 0x065c, 0x0661, 0x0665, 0x0669],
    unfittedReadsZero: true,
  },
  identity: { key: 'identity.model', pattern: '^EM70' },
  firmware: 'identity.firmware',
  memory: MEMORY.memory,
  writeMode: COM_MODE,
  overview: {
    kind: 'servo',
    values: [
      { key: 'pv', label: 'Position' },
      { key: 'sv', label: 'Target' },
      { key: 'input.value', label: 'Input' },
    ],
    lamps: [
      { label: 'Running', when: statusBit(1, false), tone: 'normal' },
      ...flagLamps('status', STATUS_BITS, 'notice'),
      ...flagLamps('events', EVENT_BITS, 'alarm'),
      { label: 'Control loop error', when: { key: 'loopError', is: [1] }, tone: 'alarm' },
    ],
  },
  parameters: PARAMETERS,
  commands: standbyCommands(1),
  inferred: [
    'The manual gives no decimals. Position, target, limits and presets are taken to share those that the user sets, and the input to have one more; times and bands show as counts.',
    outsideComMode('standard'),
  ],
};
