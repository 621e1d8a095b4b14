/** THT-500-A/R communication manual, sections 3, 6.5 and 7. */
import { casesOf, choice, flags, group, number, sequence, text } from '../blocks/builders';
import { CHANGES_LINE_AT_POWER_UP, when } from '../blocks/consequences';
import { flagLamps } from '../blocks/family';
import { CHARACTER_FORMATS } from '../line';
import type { Model, ProtocolSupport } from '../model';
import type { Consequence } from '../parameter';

const BAUDS = [9600, 19200, 38400];

const SENSOR_ERRORS = [
  'Wet bulb burnout',
  'Wet bulb short circuit',
  'Wet bulb above 100 °C',
  'Wet bulb below -25 °C',
  'Dry bulb burnout',
  'Dry bulb short circuit',
  'Dry bulb above 225 °C',
  'Dry bulb below -25 °C',
];

const WET_BULB_FAULTS = {
  0: 'sensor-fault',
  1: 'sensor-fault',
  2: 'over-range',
  3: 'under-range',
} as const;
const DRY_BULB_FAULTS = {
  4: 'sensor-fault',
  5: 'sensor-fault',
  6: 'over-range',
  7: 'under-range',
} as const;
/** Humidity is worked out from both bulbs. */
const HUMIDITY_FAULTS = casesOf(sequence(0, 7), 'sensor-fault' as const);

const WHOLE_UNITS = {
  inferred: 'Taken as whole units, as the wet bulb is in the example of the manual.',
};
const OUTPUT_VALUE = { inferred: 'Shown as it is sent: the manual gives no unit or decimals.' };

/** It has no keys, so settings at which it cannot answer cannot be undone from a panel. */
function strands(risk: string): Consequence {
  return { severity: 'danger', text: `${risk} After its next power-up it could not be reached.` };
}

const LINE_SETTINGS = group(
  'Communication',
  [
    choice(0x0001, 'line.protocol', 'Protocol', ['Shinko', 'Modbus ASCII', 'Modbus RTU'], {
      consequences: [
        CHANGES_LINE_AT_POWER_UP,
        when(
          [0],
          strands(
            'Its instrument number must not be 95, the global address of the Shinko protocol.',
          ),
        ),
        when(
          [1, 2],
          strands(
            'Its instrument number must not be 0, as it is from the factory: that is the Modbus broadcast address.',
          ),
        ),
        when(
          [2],
          strands(
            'It must not be left at 7 data bits, as it is from the factory: Modbus RTU needs 8.',
          ),
        ),
      ],
    }),
    number(0x0002, 'line.address', 'Instrument number', {
      min: 0,
      max: 95,
      consequences: [
        CHANGES_LINE_AT_POWER_UP,
        when([0], strands('Its protocol must not be Modbus, where 0 is the broadcast address.')),
        when([95], strands('Its protocol must not be Shinko, where 95 is the global address.')),
      ],
    }),
    choice(0x0003, 'line.baud', 'Speed', BAUDS.map(String)),
    choice(
      0x0004,
      'line.dataBits',
      'Data bits and parity',
      ['8, no parity', '7, no parity', '8, even', '7, even', '8, odd', '7, odd'],
      {
        consequences: [
          CHANGES_LINE_AT_POWER_UP,
          when([1, 3, 5], strands('Its protocol must not be Modbus RTU, which needs 8 data bits.')),
        ],
        initial: 3,
      },
    ),
    choice(0x0005, 'line.stopBits', 'Stop bits', ['1 bit', '2 bits']),
    number(0x0006, 'line.replyDelay', 'Reply delay', {
      unit: 'ms',
      min: 0,
      max: 1000,
      consequences: [],
      initial: 10,
    }),
  ],
  {
    role: 'line',
    note: 'It takes effect at the next power-up.',
    consequences: [CHANGES_LINE_AT_POWER_UP],
  },
);

const MEASUREMENTS = group(
  'Process',
  [
    number(0x0080, 'wetBulb', 'Wet bulb temperature', {
      unit: '°C',
      faultFlags: { key: 'status', bits: WET_BULB_FAULTS },
      initial: 19,
    }),
    number(0x0081, 'pv', 'Humidity', {
      unit: '%RH',
      ...WHOLE_UNITS,
      faultFlags: { key: 'status', bits: HUMIDITY_FAULTS },
      initial: 55,
    }),
    number(0x0082, 'humidityOutput', 'Humidity output value', { ...OUTPUT_VALUE, initial: 55 }),
    flags(0x0083, 'status', 'Status', [...SENSOR_ERRORS, 'Output is 0 to 20 mA'], {
      inferred:
        'The table is damaged here: the bits are numbered in the order of what is left of it.',
    }),
    number(0x0090, 'dryBulb', 'Dry bulb temperature', {
      unit: '°C',
      ...WHOLE_UNITS,
      faultFlags: { key: 'status', bits: DRY_BULB_FAULTS },
      initial: 25,
    }),
    number(0x0091, 'temperatureOutput', 'Temperature output value', {
      ...OUTPUT_VALUE,
      initial: 25,
    }),
  ],
  { access: 'r' },
);

const IDENTITY = [
  ...group(
    'Identity',
    [
      number(0x00a0, 'identity.firmware', 'Software version', {
        unsigned: true,
        note: 'The upper byte is the version.',
        initial: 0x0100,
      }),
      flags(
        0x00a1,
        'identity.options',
        'Model information',
        ['Dry bulb range 0 to 200 °C', 'Serial communication'],
        { initial: 2 },
      ),
    ],
    { access: 'r', role: 'identity' },
  ),
  ...group(
    'Identity',
    [
      text('2B:00', 'identity.vendor', 'Vendor name', 64, { initial: 'SHINKO TECHNOS CO., LTD.' }),
      text('2B:01', 'identity.model', 'Product code', 64, { initial: 'THT-500-A/R' }),
      text('2B:02', 'identity.version', 'Version number', 64, {
        initial: 'D00-0000-00, MP0000-00',
      }),
    ],
    { access: 'r', role: 'identity', protocols: ['modbus-ascii', 'modbus-rtu'] },
  ),
];

function modbus(format: '7E1' | '8N1', formats: ProtocolSupport['formats']): ProtocolSupport {
  return {
    factory: { address: 1, baud: 9600, format },
    addresses: { min: 1, max: 95 },
    bauds: BAUDS,
    formats,
    functions: [0x03, 0x06, 0x08, 0x2b],
    inferred: 'Address 1 is offered because the factory number, 0, never answers in Modbus.',
  };
}

export const THT_500: Model = {
  id: 'tht-500',
  maker: 'Shinko',
  name: 'THT-500',
  description: 'Wet and dry bulb humidity transmitter',
  protocols: {
    shinko: {
      factory: { address: 0, baud: 9600, format: '7E1' },
      addresses: { min: 0, max: 94 },
      bauds: BAUDS,
      formats: ['7E1'],
    },
    'modbus-rtu': modbus(
      '8N1',
      CHARACTER_FORMATS.filter((format) => format.startsWith('8')),
    ),
    'modbus-ascii': modbus('7E1', CHARACTER_FORMATS),
  },
  panelSetup:
    'Nothing: it is set over the line, and needs the C5 option. Connect one new unit at a time, because all are shipped as number 0. New line settings take effect at the next power-up.',
  // The reply delay can be set as high as 1 s.
  timing: { timeoutMs: 1500, gapMs: 2, replyDelayMs: 10 },
  wordMap: { maxRead: 1, pastGap: 'avoid' },
  identity: { answers: ['wetBulb', 'dryBulb', 'identity.options'] },
  firmware: 'identity.firmware',
  memory: { kind: 'kept' },
  overview: {
    kind: 'indicator',
    values: [
      { key: 'pv', label: 'Humidity' },
      { key: 'dryBulb', label: 'Dry bulb' },
      { key: 'wetBulb', label: 'Wet bulb' },
    ],
    lamps: flagLamps('status', SENSOR_ERRORS, 'alarm'),
  },
  parameters: [...LINE_SETTINGS, ...MEASUREMENTS, ...IDENTITY],
  commands: [],
  inferred: [
    'The manual does not say what a failed bulb reads. While the status flags an error of a bulb, its temperature and the humidity are taken to be no measurements.',
  ],
};
