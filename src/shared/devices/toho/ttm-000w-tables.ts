/** TTM-000W communication manual, section 9, in the order of the Modbus registers. */
import {
  choice,
  flags,
  group,
  number,
  repeat,
  sequence,
  text,
  time,
  type NumberFacts,
  type Row,
} from '../blocks/builders';
import {
  DRIVES_OUTPUT,
  ENTERS_MANUAL,
  LOCKS_KEYS,
  RESCALES_INPUT,
  REVERSES_ACTION,
  STARTS_HEATING,
  STARTS_TUNING,
  STOPS_CONTROL,
  when,
} from '../blocks/consequences';
import { OFF_ON, percent, withinSvLimits } from '../blocks/quantities';
import type { Parameter } from '../parameter';
import type { Condition } from '../rules';
import {
  CODE,
  COUNTS,
  fromRegister,
  likePv,
  lineSettings,
  OFF_SCALE_IN_MODBUS,
  PERCENT,
  SECONDS,
  STORE_ROW,
  svLimits,
  USER_TIME,
} from './common';

const SCALE: NumberFacts = { decimals: { of: 'input.decimals' }, unit: '°C' };
const LIKE_PV = likePv(SCALE);

export const MANUAL: Condition = { key: 'mode', is: [1] };

const PROCESS = group('Process', [
  number('PV1', 'pv', 'Process value', {
    ...SCALE,
    access: 'r',
    faults: OFF_SCALE_IN_MODBUS,
    initial: 1500,
  }),
  number('SV1', 'sv', 'Set value', {
    ...withinSvLimits(SCALE),
    note: 'During auto-tuning, a new value takes effect only when the tuning ends.',
    initial: 1500,
  }),
]);

const PRIORITY_SCREENS = group(
  'Front panel / Priority screens',
  repeat(9, (n) =>
    text(`PR${n}`, `priorityScreen${n}`, `Priority screen ${n}`, 3, {
      shape: { pattern: '[A-Z0-9/]{0,3}', hint: 'an identifier, such as INP or P1' },
      initial: 'INP',
    }),
  ),
);

const INPUT = group('Input', [
  number('INP', 'input.range', 'Input type', { ...CODE, consequences: [RESCALES_INPUT] }),
  number('PVG', 'input.gain', 'PV correction gain', { ...COUNTS, initial: 100 }),
  number('PVS', 'input.bias', 'PV correction zero point', LIKE_PV),
  number('PDF', 'input.filter', 'Input filter', { ...COUNTS, initial: 1 }),
  choice('DP', 'input.decimals', 'Decimal point', ['None', '0.0', '0.00', '0.000'], {
    consequences: [RESCALES_INPUT],
    inferred: 'The table gives codes 0 and 1; 2 and 3 follow from the example in section 3.5.',
    initial: 1,
  }),
]);

const KEYS = group('Front panel', [
  number('FU', 'functionKey', 'Function key', CODE),
  number('LOC', 'keyLock', 'Key lock', {
    ...CODE,
    consequences: [{ ...LOCKS_KEYS, text: 'Depending on the code, this locks the front keys.' }],
  }),
]);

function outputRow(n: number): Row {
  return number(`MV${n}`, `out${n}`, `Output ${n}`, {
    ...PERCENT,
    group: 'Process',
    role: 'live',
    writable: { when: MANUAL, reason: 'The output can be set only in manual control.' },
    consequences: [DRIVES_OUTPUT],
    initial: n === 1 ? 400 : 0,
  });
}

/** MH, ML, C and CP, which both outputs have in this order. */
function outputSettings(n: number): Row[] {
  return [
    number(`MH${n}`, `out${n}.high`, `Output ${n} high limit`, { ...PERCENT, initial: 1000 }),
    number(`ML${n}`, `out${n}.low`, `Output ${n} low limit`, PERCENT),
    number(`C${n}`, `out${n}.hysteresis`, `Output ${n} on-off sensitivity`, {
      ...LIKE_PV,
      initial: 10,
    }),
    number(`CP${n}`, `out${n}.offPoint`, `Output ${n} off point position`, LIKE_PV),
  ];
}

const CONTROL = [
  ...group('Control', [
    choice('MD', 'mode', 'Control mode', ['Run', 'Manual', 'Stop', 'Auto-tuning'], {
      role: 'run-state',
      consequences: [
        when([0], STARTS_HEATING),
        when([1], ENTERS_MANUAL),
        when([2], STOPS_CONTROL),
        when([3], STARTS_TUNING),
      ],
    }),
    number('CNT', 'controlType', 'Control type', CODE),
    number('DIR', 'out1.action', 'Direct or reverse action', {
      ...CODE,
      consequences: [REVERSES_ACTION],
    }),
    outputRow(1),
  ]),
  ...group('Control / Tuning', [
    number('TUN', 'tuning.type', 'Tuning type', CODE),
    number('ATG', 'tuning.factor', 'Auto-tuning factor', { ...COUNTS, initial: 10 }),
    number('ATC', 'tuning.sensitivity', 'Auto-tuning sensitivity', { ...LIKE_PV, initial: 20 }),
  ]),
  ...group('Control / Output 1', [
    number('P1', 'pid1.p', 'Output 1 proportional band', { ...percent(), initial: 30 }),
    number('I1', 'pid1.i', 'Integral time', { ...SECONDS, initial: 120 }),
    number('D1', 'pid1.d', 'Derivative time', { ...SECONDS, initial: 30 }),
    number('T1', 'out1.cycle', 'Output 1 proportional cycle', { ...SECONDS, initial: 20 }),
    number('ARW', 'antiWindup', 'Anti-reset windup', { ...PERCENT, initial: 1000 }),
    ...outputSettings(1),
  ]),
  ...group(
    'Control / Output 2',
    [
      outputRow(2),
      number('P2', 'out2.pid1.p', 'Output 2 proportional band', { ...COUNTS, initial: 100 }),
      number('T2', 'out2.cycle', 'Output 2 proportional cycle', { ...SECONDS, initial: 20 }),
      ...outputSettings(2),
    ],
    { option: 'output 2' },
  ),
  ...group('Control', [
    number('PBB', 'pid1.manualReset', 'Manual reset', PERCENT),
    number('DB', 'deadBand', 'Dead band', { ...LIKE_PV, option: 'output 2' }),
  ]),
  ...group('Setpoints', [
    number('RP1', 'ramp.sv1', 'SV ramp time', COUNTS),
    number('RP2', 'ramp.sv2', 'SV 2 ramp time', { ...COUNTS, option: 'digital input' }),
  ]),
];

const EVENTS = repeat(2, (n) => {
  const [key, name] = [`event${n}`, `Event ${n}`];
  const option = 'CT input';
  const rows = [
    number(`E${n}F`, `${key}.mode`, `${name} PV function`, CODE),
    number(`E${n}H`, `${key}.high`, `${name} high limit`, { ...LIKE_PV, initial: 200 }),
    number(`E${n}L`, `${key}.low`, `${name} low limit`, { ...LIKE_PV, initial: 200 }),
    number(`E${n}C`, `${key}.hysteresis`, `${name} sensitivity`, { ...LIKE_PV, initial: 10 }),
    number(`E${n}T`, `${key}.delay`, `${name} delay`, SECONDS),
    number(`E${n}B`, `${key}.special`, `${name} special function`, CODE),
    number(`E${n}P`, `${key}.polarity`, `${name} polarity`, CODE),
    number(`CM${n}`, `${key}.current`, `${name} CT input monitor`, {
      ...COUNTS,
      access: 'r',
      option,
      initial: 12,
    }),
    number(`CT${n}`, `${key}.currentLimit`, `${name} abnormal current`, {
      ...COUNTS,
      option,
      initial: 1,
    }),
  ];
  return group(`Events / ${name}`, rows, n === 2 ? { option: 'event 2' } : {});
});

const DIGITAL_INPUT = group(
  'Digital input',
  [
    number('DIF', 'di1.mode', 'Digital input function', CODE),
    number('DIP', 'di1.polarity', 'Digital input polarity', CODE),
    number('SV2', 'sv2', 'Set value 2', {
      ...withinSvLimits(SCALE),
      group: 'Setpoints',
      initial: 800,
    }),
  ],
  { option: 'digital input' },
);

const WRITE_MODE = group('Communication', [
  choice('MOD', 'comMode', 'Communication mode', ['Read only', 'Read and write'], {
    role: 'line',
    note: 'It applies to the TOHO protocol only: Modbus can always write.',
    consequences: [
      when([0], {
        severity: 'warning',
        text: 'Other masters can then no longer write over the TOHO protocol.',
      }),
    ],
    initial: 1,
  }),
]);

const TIMER = group('Timer', [
  number('TMO', 'timer.output', 'Timer output', CODE),
  number('TMF', 'timer.mode', 'Timer function', CODE),
  number('H/M', 'timer.unit', 'Timer unit', CODE),
  number('TSV', 'timer.startBand', 'Timer SV start band', LIKE_PV),
  time('TIM', 'timer.time', 'Timer time', { ...USER_TIME, initial: 30 }),
  time('TIA', 'timer.remaining', 'Timer time left', { ...USER_TIME, access: 'r' }),
]);

const TRANSMISSION = group(
  'Transmission output',
  [
    number('TRF', 'analogOut1.mode', 'Transmission output function', CODE),
    number('TRP', 'analogOut1.action', 'Transmission output direct or reverse', CODE),
    number('TRH', 'analogOut1.scaleHigh', 'Transmission output scale high', {
      ...LIKE_PV,
      initial: 4000,
    }),
    number('TRL', 'analogOut1.scaleLow', 'Transmission output scale low', LIKE_PV),
  ],
  { option: 'transmission output' },
);

const OPERATION = group('Operation', [
  choice('TST', 'timer.running', 'Timer start or stop', ['Stop', 'Start'], {
    group: 'Timer',
    role: 'run-state',
    unrepeatable: true,
    consequences: [
      { severity: 'warning', text: 'The timer may switch control or an event output on or off.' },
    ],
  }),
  flags('OM1', 'outputs', 'Output states', ['Output 1', 'Output 2', 'Event 1', 'Event 2'], {
    access: 'r',
    radix: 10,
  }),
  choice('EM1', 'di1.state', 'Digital input state', OFF_ON, {
    access: 'r',
    option: 'digital input',
  }),
  choice('AT', 'autoTune', 'Auto-tuning', ['Stop', 'Start'], {
    role: 'run-state',
    consequences: [when([1], STARTS_TUNING)],
  }),
  STORE_ROW,
]);

const ITEMS = fromRegister(0x0000, [
  ...PROCESS,
  ...PRIORITY_SCREENS,
  ...INPUT,
  ...KEYS,
  ...group('Setpoints', svLimits(SCALE, 4000)),
  ...CONTROL,
  ...EVENTS,
  ...DIGITAL_INPUT,
  ...lineSettings('settable', {}),
  ...WRITE_MODE,
  ...TIMER,
  ...TRANSMISSION,
  ...OPERATION,
]);

/** Whether a screen shows on the panel. It is read with L and written with B. */
function blindRow(identifier: string, key: string, name: string): Row {
  return choice(identifier, `blind.${key}`, `${name}: shown on the panel`, ['Hidden', 'Shown'], {
    protocols: ['toho'],
    over: { toho: { location: `L:${identifier}` } },
    initial: 1,
  });
}

const WITHOUT_SCREEN = ['PV1', 'TST', 'OM1', 'EM1', 'AT', 'STR'];

const BLIND_SETTINGS = [
  ...group(
    'Front panel / Blind settings',
    sequence(0, 8).map((n) => blindRow(`00${n}`, `set${n}`, `Screens of SET ${n}`)),
  ),
  ...group(
    'Front panel / Blind settings / Single screens',
    ITEMS.filter(({ location }) => !WITHOUT_SCREEN.includes(location)).map(
      ({ location, key, name, option }) => ({
        ...blindRow(location, key, name),
        // The plain identifier names the item itself.
        location: `L:${location}`,
        option,
      }),
    ),
    {
      inferred:
        'Every item that has a screen is taken to have a blind setting, coded as those of SET 0 to 8 are.',
    },
  ),
];

export const TTM_000W_PARAMETERS: readonly Parameter[] = [...ITEMS, ...BLIND_SETTINGS];
