import {
  casesOf,
  choice,
  flags,
  group,
  number,
  repeat,
  sequence,
  type Facts,
  type NumberFacts,
} from '../blocks/builders';
import { RELEASES_LATCHES, RESCALES_INPUT } from '../blocks/consequences';
import {
  COM_MODE,
  COM_MODE_ROW,
  eventRows,
  flagLamps,
  identity,
  keyLockRow,
  memoryMode,
  modbus,
  outsideComMode,
  SHIMADEN_FORMATS,
  standardProtocol,
  type Line,
} from '../blocks/family';
import {
  difference,
  OFF_ON,
  OUT_OF_RANGE,
  percent,
  seconds,
  type InputScale,
} from '../blocks/quantities';
import type { Model } from '../model';
import type { Parameter } from '../parameter';
import { USER_DECIMALS } from '../rules';

const LINE: Line = {
  addresses: { min: 1, max: 255 },
  bauds: [2400, 4800, 9600, 19200],
  formats: SHIMADEN_FORMATS,
  baud: 9600,
  format: '7E1',
};
const FUNCTIONS = [0x03, 0x06, 0x08];

const TEMPERATURE = [...sequence(1, 19), ...sequence(31, 58)];
const VOLTAGE = [...sequence(71, 77), ...sequence(81, 87)];
const CURRENT = [94, 95];
const LINEAR = [...VOLTAGE, ...CURRENT];

const RANGES = Object.fromEntries(
  Object.entries({ Temperature: TEMPERATURE, Voltage: VOLTAGE, Current: CURRENT }).flatMap(
    ([kind, codes]) => codes.map((code) => [code, `${kind} range ${code}`]),
  ),
);

/** The table of temperature ranges is in another manual, so their decimals are the user's to set. */
const SCALE: InputScale = {
  decimals: {
    by: 'input.range',
    cases: casesOf(LINEAR, { of: 'input.decimals' }),
    otherwise: { of: USER_DECIMALS },
  },
  unit: {
    by: 'input.range',
    cases: casesOf(LINEAR, ''),
    otherwise: { by: 'input.unit', cases: { 0: '°C', 1: '°F' } },
  },
};

const LINEAR_ONLY: Facts = {
  writable: {
    when: { key: 'input.range', is: LINEAR },
    reason: 'It can be set only on a voltage or current range.',
  },
};
const TEMPERATURE_ONLY: Facts = {
  writable: {
    when: { key: 'input.range', isNot: LINEAR },
    reason: 'It can be set only on a thermocouple or RTD range.',
  },
};
const ADDRESS_LOST: Facts = {
  inferred: 'The table has lost this address. It follows from the order of the rows.',
};
const RESCALES: Facts = {
  consequences: [RESCALES_INPUT],
  resets: repeat(4, (n) => `event${n}.point`),
};

const MEMORY = memoryMode(['kept', 'lost', 'mixed']);
const MEASURED: NumberFacts = { ...SCALE, faults: OUT_OF_RANGE, initial: 520 };
const ALARM_BITS = repeat(4, (n) => `Alarm ${n}`);
const DISPLAY_BITS = { 5: 'Hold', 6: 'Minimum shown', 7: 'Maximum shown' };

const ALARM_MODES = [
  'None',
  'PV high',
  'PV low',
  'PV high, latched',
  'PV low, latched',
  'PV out of range',
];
const DEVIATIONS = ['Deviation high', 'Deviation low', 'Outside band'];
const SECOND_ALARM_MODES = [
  ...ALARM_MODES,
  ...DEVIATIONS,
  ...DEVIATIONS.map((mode) => `${mode}, latched`),
];

function alarm(n: number): Parameter[] {
  const isSecond = n % 2 === 0;
  const note = `Codes from 6 need alarm ${n - 1} to be a high or low alarm.`;
  const rows = eventRows(n, {
    name: `Alarm ${n}`,
    modes: isSecond ? SECOND_ALARM_MODES : ALARM_MODES,
    mode: { initial: n > 2 ? 0 : n, ...(isSecond && { note }) },
    point: { ...SCALE, initial: isSecond ? 0 : 1000 },
    hysteresis: { ...difference(SCALE, 1, 9999), initial: 20 },
  });
  return group(`Alarms / Alarm ${n}`, rows, { option: n > 2 ? 'alarms 3 and 4' : 'alarms' });
}

const SCALE_END: NumberFacts = {
  ...RESCALES,
  ...SCALE,
  min: -9999,
  max: 30000,
};
const CURVE_POINT: NumberFacts = { decimals: 2, unit: '%', min: -500, max: 10500 };

// prettier-ignore
const PARAMETERS = [
  ...group('Monitor', [
    number(0x0100, 'pv', 'Process value', MEASURED),
    number(0x0101, 'pv.max', 'Highest PV', MEASURED),
    number(0x0102, 'pv.min', 'Lowest PV', MEASURED),
    flags(0x0103, 'lamps', 'Front lamps', { ...ALARM_BITS.toReversed(), 4: 'COM mode', ...DISPLAY_BITS }),
    flags(0x0104, 'status', 'Status', { 8: 'COM mode' }),
    flags(0x0105, 'events', 'Alarms', ALARM_BITS),
    flags(0x010d, 'latchedEvents', 'Latched alarms', ALARM_BITS),
  ], { access: 'r' }),
  ...group('Operation', [
    COM_MODE_ROW,
    flags(0x0198, 'releaseLatch', 'Release latched alarms', ALARM_BITS, { option: 'alarms', consequences: [RELEASES_LATCHES] }),
    choice(0x0199, 'resetPeaks', 'Reset the highest and lowest PV', { 1: 'Reset' }, {
      consequences: [{ severity: 'warning', text: 'Erases the highest and lowest PV seen so far.' }],
    }),
  ], { access: 'w' }),
  ...repeat(4, alarm),
  ...group(
    'Digital inputs',
    repeat(2, (n) => number(0x057f + n, `di${n}.mode`, `Digital input ${n} function`, { min: 0, max: 3, initial: n })),
    { note: "1 is hold (HLD) and 2 is reset (rSt). For the others, see the instrument's own manual." },
  ),
  ...group('Input', [
    number(0x0700, 'input.slope', 'PV slope', { decimals: 3, min: 500, max: 1500, initial: 1000, ...LINEAR_ONLY, ...ADDRESS_LOST }),
    number(0x0701, 'input.bias', 'PV bias', difference(SCALE, -9999, 10000)),
    number(0x0702, 'input.filter', 'PV filter', { ...seconds(0, 100), ...ADDRESS_LOST }),
    choice(0x0704, 'input.unit', 'Temperature unit', ['°C', '°F'], { ...RESCALES, ...TEMPERATURE_ONLY, ...ADDRESS_LOST }),
    choice(0x0705, 'input.range', 'Measuring range', RANGES, {
      ...RESCALES,
      resets: ['input.decimals', 'input.scale*', ...(RESCALES.resets ?? [])],
      note: "See the range codes in the instrument's own manual. The input fitted decides which it takes.",
      initial: 95,
    }),
    number(0x0707, 'input.decimals', 'Input decimals', { min: 0, max: 3, initial: 1, ...RESCALES, ...LINEAR_ONLY }),
    number(0x0708, 'input.scaleLow', 'Input scale low', SCALE_END),
    number(0x0709, 'input.scaleHigh', 'Input scale high', { ...SCALE_END, initial: 1000 }),
    choice(0x070a, 'input.lastDigit', 'Last digit shown', ['Yes', 'No'], {
      ...TEMPERATURE_ONLY,
      consequences: [{ severity: 'warning', text: 'May change the decimals of PV: check those set for this device.' }],
    }),
    choice(0x0739, 'mainsFrequency', 'Mains frequency', ['50 Hz', '60 Hz']),
  ]),
  ...group('Input / Linearisation', [
    ...repeat(11, (n) => [
      number(0x071e + 2 * n, `curve.point${n}.input`, `Linearisation point ${n} input (A)`, CURVE_POINT),
      number(0x071f + 2 * n, `curve.point${n}.output`, `Linearisation point ${n} output (B)`, CURVE_POINT),
    ]),
    choice(0x0736, 'curve.enabled', 'Linearisation', OFF_ON),
    number(0x0737, 'input.lowCut', 'Square root low cut', { ...percent(0, 50), initial: 10 }),
    choice(0x0738, 'input.squareRoot', 'Square root', OFF_ON),
  ], LINEAR_ONLY),
  ...group('System', [MEMORY.row, keyLockRow(['Off', 'Level 1', 'Level 2'], ADDRESS_LOST)]),
  ...identity('SD24', 'V100', [
    flags(0x0046, 'identity.options', 'Options', [
      'Voltage input', 'Current input', 'Four alarm contacts', 'Two changeover alarm contacts',
      'Analog output', 'Communication',
    ], { initial: 0b100110 }),
  ]),
];

export const SD24: Model = {
  id: 'sd24',
  maker: 'Shimaden',
  name: 'SD24',
  description: 'Digital indicator',
  protocols: {
    shimaden: standardProtocol(LINE, 'add'),
    'modbus-rtu': modbus(LINE, FUNCTIONS, '8'),
    'modbus-ascii': modbus(LINE, FUNCTIONS, '7'),
  },
  panelSetup:
    'Screens 1-26 to 1-31 have the protocol, address, format, start character, check and speed. On a thermocouple or RTD range, note the decimals on the display: they cannot be read over the line.',
  timing: { timeoutMs: 1000, gapMs: 3, replyDelayMs: 20 },
  wordMap: { maxRead: 10, pastGap: 'avoid', reserved: [0x0703, 0x0706] },
  identity: { key: 'identity.model', pattern: '^SD24' },
  firmware: 'identity.firmware',
  memory: MEMORY.memory,
  writeMode: COM_MODE,
  overview: {
    kind: 'indicator',
    values: [{ key: 'pv', label: 'PV' }],
    lamps: [
      ...flagLamps('lamps', DISPLAY_BITS, 'notice'),
      ...flagLamps('status', { 8: 'COM mode' }, 'notice'),
      ...flagLamps('events', ALARM_BITS, 'alarm'),
    ],
    details: ['pv.max', 'pv.min'],
  },
  parameters: PARAMETERS,
  commands: [
    {
      key: 'reset-peaks',
      name: 'Reset highest and lowest',
      writes: 'resetPeaks',
      raw: 1,
      primary: true,
    },
    { key: 'release-latches', name: 'Release latched alarms', writes: 'releaseLatch', raw: 0b1111 },
  ],
  inferred: [
    'The table has lost the addresses of key lock (0611), slope (0700), filter (0702) and unit (0704). They follow from the order of the rows, as do the reserved words 0703 and 0706.',
    'Memory mode, key lock, slope, bias and filter are read and written. The table has lost their marks.',
    'The linearisation points and the low cut are in percent: the table gives their ranges without units.',
    'Modbus takes addresses up to 255, as screen 1-27 does. Section 6.2 says 1 to 100, so keep to those if you can.',
    outsideComMode('with Modbus'),
    'Range codes 71 to 77 of the multi-input are voltage ranges, and its other codes are temperature ranges.',
    'Codes 6 to 11 of alarm 2 are those of alarm 4.',
    'The manual does not say which values the mixed memory mode keeps in RAM only.',
    '7FFFH and 8000H in PV are over and under range, as on the other Shimaden instruments.',
  ],
};
