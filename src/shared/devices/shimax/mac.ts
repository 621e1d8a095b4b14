import {
  CONTROLLER_VALUES,
  flagLamps,
  MANUAL,
  MANUAL_COMMANDS,
  modbus,
  standardProtocol,
  STANDBY_COMMANDS,
  statusBit,
  TUNING,
  TUNING_COMMANDS,
  type Line,
} from '../blocks/family';
import { pidByCode } from '../blocks/pid';
import { PROGRAM_COMMANDS, PROGRAM_LAMPS } from '../blocks/programs';
import { CHARACTER_FORMATS } from '../line';
import type { Model } from '../model';
import type { Parameter } from '../parameter';
import { MAC_LAYOUT, NEEDS_1_30, PID_PAIRS } from './mac-program';
import { EVENT_BITS, MAC_MEMORY, MAC_PARAMETERS } from './mac-tables';

const LINE: Line = {
  addresses: { min: 1, max: 255 },
  bauds: [1200, 2400, 4800, 9600, 19200, 38400],
  formats: CHARACTER_FORMATS,
  baud: 9600,
  format: '7N1',
};
const FUNCTIONS = [0x03, 0x06, 0x08];

const INFERRED = [
  'Hysteresis, dead band, PV bias and soak band are counts of the input, and filter, cycle and delay times are seconds: the table gives their ranges without units.',
  'A change of range, unit or scale may reset the setpoints, SV limits, event points and analog output scale.',
  'Before firmware 1.30 the SV in use is SV 1 while no digital input is on.',
  'Falling, level and rising are bits 8, 9 and 10 of 0120. The manuals print 17 bits there, and they are counted from the right.',
];

export const MAC50: Model = {
  id: 'mac50',
  maker: 'Shimax',
  name: 'MAC50',
  description: 'Digital controller with programs',
  protocols: {
    shimaden: standardProtocol(LINE, 'none'),
    'modbus-rtu': modbus(LINE, FUNCTIONS, '8'),
    'modbus-ascii': modbus(LINE, FUNCTIONS),
  },
  panelSetup:
    'Mode 9 has the speed, data length, parity, stop bits, start character and address (not MAST). The BCC type also chooses the protocol: LrC is Modbus ASCII and Cr16 is Modbus RTU. The memory mode is RAM as shipped, so what is written is lost at power-off.',
  timing: { timeoutMs: 1000, gapMs: 3, replyDelayMs: 20 },
  wordMap: { maxRead: 10, pastGap: 'zeros' },
  // The MAC50 calls itself a MAC3.
  identity: { key: 'identity.model', pattern: '^MAC3' },
  firmware: 'identity.firmware',
  memory: MAC_MEMORY.memory,
  overview: {
    kind: 'controller',
    values: CONTROLLER_VALUES,
    lamps: [
      { label: 'Running', when: statusBit(2, false), tone: 'normal' },
      ...flagLamps('status', ['Auto-tuning', 'Manual', 'Standby'], 'notice'),
      ...PROGRAM_LAMPS,
      ...flagLamps('events', EVENT_BITS, 'alarm'),
    ],
    details: ['out2', 'svNumber', 'pidNumber', 'program.currentStep'],
  },
  control: {
    output: 'out1',
    ...pidByCode(PID_PAIRS.map(({ code, first }) => [code, first])),
    stopped: statusBit(2),
    manual: MANUAL,
    tuning: TUNING,
  },
  program: MAC_LAYOUT,
  parameters: MAC_PARAMETERS,
  commands: [
    ...STANDBY_COMMANDS,
    ...TUNING_COMMANDS,
    ...MANUAL_COMMANDS,
    ...PROGRAM_COMMANDS,
    { key: 'select-sv', name: 'Select an SV', writes: 'selectSv' },
    { key: 'release-latches', name: 'Release latched events', writes: 'releaseLatch', raw: 4 },
  ],
  inferred: INFERRED,
};

/**
 * The MAC3's own table goes from 0133 to 0300, but its text speaks of writing run, manual and the
 * manual output (4-13, 5-5, 6-8). The later manual has the words between, and ties only 0180 to 1.30.
 */
const MISSING_FROM_TABLE = /^(0135|018[2-6]|019.)$/;
const ONLY_IN_LATER_MANUAL = /^(0907|0[AB]..)$/;

function onMac3(parameter: Parameter): Parameter {
  if (MISSING_FROM_TABLE.test(parameter.location)) {
    const inferred =
      'Only the later manual lists it, with no firmware version. Every MAC3 is taken to have it.';
    return { ...parameter, inferred };
  }
  if (!ONLY_IN_LATER_MANUAL.test(parameter.location)) return parameter;
  const inferred =
    'Only the later manual lists it, with no firmware version. It is taken to need 1.30.';
  return { ...parameter, ...NEEDS_1_30, inferred };
}

export const MAC3: Model = {
  ...MAC50,
  id: 'mac3',
  name: 'MAC3',
  parameters: MAC_PARAMETERS.map(onMac3),
  inferred: [
    ...INFERRED,
    'Every firmware has the commands at 0182 to 0198 and the time left at 0135. Only the later manual lists them, but it ties them to no version, and the earlier one speaks of writing run, manual and the manual output.',
    'The soak band (0907), PID factors (from 0A00) and PID method (0B00) need firmware 1.30. Only the later manual lists them.',
  ],
};
