import {
  choice,
  flags,
  group,
  number,
  repeat,
  sequence,
  text,
  type NumberFacts,
} from '../blocks/builders';
import { LOCKS_KEYS, when } from '../blocks/consequences';
import { COM_MODE, flagLamps, statusBit } from '../blocks/family';
import { OFF_ON } from '../blocks/quantities';
import type { Model } from '../model';
import type { Consequence } from '../parameter';
import type { Rule } from '../rules';

/** A voltage or current may stand for anything, so only a sensor's value has a unit. */
const UNIT: Rule<string> = {
  by: 'input.type',
  cases: { 0: { by: 'input.unit', cases: { 0: '°C', 1: '°F' } } },
  otherwise: '',
};

/** Every number is sent with its decimal point (SD20 manual 5-6). */
function scaled(
  location: string,
  key: string,
  name: string,
  facts: NumberFacts,
): ReturnType<typeof number> {
  return number(location, key, name, { decimals: { printedIn: key }, unit: UNIT, ...facts });
}

const DISPLAYABLE = { min: -1999, max: 9999 };
const LINEAR = { option: 'voltage or current input' };
const ALARMS = { option: 'alarms' };
const RESCALES: Consequence = {
  severity: 'warning',
  text: 'Changes the value shown for the same signal, and so where the alarms act.',
};

// prettier-ignore
const MONITOR = group('Monitor', [
  scaled('MP', 'pv', 'Process value', { field: 0, note: 'It is live even while the display is held.', initial: 1234 }),
  scaled('MX', 'pv.max', 'Highest value', { field: 0, initial: 1234 }),
  scaled('MN', 'pv.min', 'Lowest value', { field: 0, initial: 1234 }),
  flags('M1', 'events', 'Alarm state', ['Alarm 1 on standby', 'Alarm 2 on standby', 'Alarm 1', 'Alarm 2'], ALARMS),
  flags('M2', 'status', 'Front lamps', ['Maximum', 'Minimum', 'Hold', 'COM mode', 'Alarm 1', 'Alarm 2', 'Range']),
], { access: 'r' });

// prettier-ignore
const SWITCHES = group('Switches', [
  choice('D1', 'input.range', 'Range switch (SW1)', sequence(0, 15).map((code) => `Position ${code.toString(16).toUpperCase()}`), {
    note: "The indicator's own manual says which sensor and range each position selects.",
    initial: 4,
  }),
  choice('D2', 'displayPeriod', 'Display update (SW2-1)', ['Every 0.25 s', 'Every 2 s'], { field: 0 }),
  choice('D2', 'input.rtdStandard', 'RTD standard (SW2-2)', OFF_ON, {
    field: 1,
    note: 'It chooses between two Pt standards, which the manual prints alike.',
  }),
  choice('D2', 'alarmStandby', 'Alarm standby (SW2-3)', OFF_ON, { field: 2 }),
  choice('D2', 'keyLock', 'Key lock (SW2-4)', OFF_ON, { field: 3 }),
  choice('D2', 'input.unit', 'Input unit (SW2-5)', ['°C', '°F'], { field: 4 }),
], { access: 'r', role: 'setting' });

const SPAN: NumberFacts = {
  ...DISPLAYABLE,
  ...LINEAR,
  note: 'The two ends must be 100 to 10000 counts apart.',
  consequences: [RESCALES],
};

// prettier-ignore
const INPUT = group('Input', [
  choice('M3', 'input.type', 'Kind of input', ['Thermocouple or RTD', 'Voltage (mV)', 'Voltage (V)', 'Current (mA)'], {
    field: 0, access: 'r', role: 'identity', initial: 3,
    inferred: 'M3 is for voltage and current inputs, so a unit that refuses it is taken to have a temperature sensor.',
  }),
  text('SD', 'input.decimals', 'Decimal point', 4, {
    ...LINEAR, field: 0, initial: '__._',
    shape: { pattern: '[A-Z0-9_.]{4}', hint: 'four characters, spelled as the device sends them' },
    resets: ['input.scale*', 'input.bias', ...repeat(2, (n) => [`event${n}.point`, `event${n}.hysteresis`])],
    consequences: [RESCALES],
    inferred: 'The four spellings are illegible in the manual, so the text is shown and sent as it is.',
  }),
  scaled('SC', 'input.scaleLow', 'Scale low', { ...SPAN, field: 0, initial: 0 }),
  scaled('SC', 'input.scaleHigh', 'Scale high', { ...SPAN, field: 1, initial: 4000 }),
  scaled('SF', 'input.bias', 'Sensor correction', { field: 0, min: -999, max: 999 }),
  choice('SF', 'input.biasUnit', 'Unit of the sensor correction', ['°C', '°F'], { field: 1, access: 'r', role: 'setting' }),
]);

const HYSTERESIS = { min: 2, max: 99, initial: 20 };

// prettier-ignore
const EVENTS = group('Alarms', [
  choice('AM', 'event1.mode', 'Alarm 1 mode', ['PV high', 'PV low'], { field: 0 }),
  choice('AM', 'event2.mode', 'Alarm 2 mode', ['PV high', 'PV low', 'Deviation high', 'Deviation low', 'Outside band'], { field: 1, initial: 1 }),
  scaled('AS', 'event1.point', 'Alarm 1 point', { ...DISPLAYABLE, field: 0, initial: 3500 }),
  scaled('AS', 'event2.point', 'Alarm 2 point', {
    ...DISPLAYABLE, field: 1, initial: 100,
    min: { by: 'event2.mode', cases: { 4: 1 }, otherwise: DISPLAYABLE.min },
  }),
  scaled('AH', 'event1.hysteresis', 'Alarm 1 hysteresis', { ...HYSTERESIS, field: 0 }),
  scaled('AH', 'event2.hysteresis', 'Alarm 2 hysteresis', { ...HYSTERESIS, field: 1 }),
], ALARMS);

// prettier-ignore
const OPERATION = group('Operation', [
  choice('SH', 'resetPeaks', 'Reset the highest and lowest PV', { 1: 'Reset' }, {
    field: 0,
    consequences: [{ severity: 'warning', text: 'Forgets the highest and lowest values held so far.' }],
  }),
  choice('MC', 'cyclic.stop', 'Stop the cyclic read', ['Stop'], { field: 0, ramOnly: 'always' }),
  number('MC', 'cyclic.period', 'Start the cyclic read, every', {
    field: 1, unit: 's', min: 1, max: 2000, ramOnly: 'always',
    consequences: [{
      severity: 'warning',
      text: 'The device then sends PV unasked until the cyclic read is stopped. That collides with any other device on the line.',
    }],
    inferred: 'The manual does not show a report. It is taken to be an MC reply with PV as its first value.',
  }),
  choice('CM', 'comMode', 'Communication mode', ['Local', 'COM'], {
    note: 'Local is sent as CL.',
    consequences: [when([1], LOCKS_KEYS)],
  }),
  choice('CL', 'localMode', 'Return to local mode', ['Local']),
], { access: 'w' });

const IN_COM_MODE = statusBit(3);

export const SD20: Model = {
  id: 'sd20',
  maker: 'Shimaden',
  name: 'SD20',
  description: 'Digital indicator',
  protocols: {
    sd20: {
      factory: { address: 1, baud: 1200, format: '7E1' },
      addresses: { min: 0, max: 31 },
      bauds: [1200, 2400, 4800, 9600],
      formats: ['7E1', '8N1'],
      inferred: "The manual gives no factory settings, so the SR253's are assumed.",
    },
  },
  panelSetup:
    'Set the address (Addr), format (dAtA), speed (bPS) and reply delay (dELY) with the front keys. None of them can be set over the line.',
  // SD20 manual 3-6: its transmitter stays on for up to 6 ms after a reply.
  timing: { timeoutMs: 1000, gapMs: 10, replyDelayMs: 10 },
  identity: { answers: ['pv', 'status'] },
  memory: { kind: 'not-stated' },
  writeMode: { ...COM_MODE, active: IN_COM_MODE },
  overview: {
    kind: 'indicator',
    values: [{ key: 'pv', label: 'PV' }],
    lamps: [
      ...flagLamps('status', { 4: 'Alarm 1', 5: 'Alarm 2' }, 'alarm'),
      ...flagLamps('status', { 2: 'Hold', 3: 'COM mode' }, 'notice'),
    ],
    details: ['pv.max', 'pv.min'],
  },
  parameters: [...MONITOR, ...INPUT, ...EVENTS, ...SWITCHES, ...OPERATION],
  commands: [
    {
      key: 'reset-peaks',
      name: 'Reset highest and lowest',
      writes: 'resetPeaks',
      raw: 1,
      primary: true,
    },
    {
      key: 'start-cyclic-read',
      name: 'Start the cyclic read',
      writes: 'cyclic.period',
      needsOwnPort: true,
    },
    { key: 'stop-cyclic-read', name: 'Stop the cyclic read', writes: 'cyclic.stop', raw: 0 },
  ],
};
