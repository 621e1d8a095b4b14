import {
  COM_MODE,
  flagLamps,
  MANUAL,
  MANUAL_COMMANDS,
  outsideComMode,
  STANDBY_COMMANDS,
  statusBit,
  switchCommands,
  TUNING,
  TUNING_COMMANDS,
} from '../blocks/family';
import { pidInUse } from '../blocks/pid';
import { BLOCK_CHECKS, FRAMINGS } from '../line';
import type { Model } from '../model';
import { SR253_LINE, withSr25Mode } from './sr253-sr25';
import {
  DO_BITS,
  EVENT_BITS,
  SR253_MEMORY,
  SR253_PARAMETERS,
  SR253_RESERVED,
} from './sr253-tables';

export const SR253: Model = {
  id: 'sr253',
  maker: 'Shimaden',
  name: 'SR253',
  description: 'Digital controller',
  protocols: {
    shimaden: {
      factory: { address: 1, baud: 1200, format: '7E1', bcc: 'add', framing: 'stx' },
      addresses: { min: 1, max: 99 },
      ...SR253_LINE,
      bccs: BLOCK_CHECKS,
      framings: FRAMINGS,
    },
    sr25: {
      factory: { address: 1, baud: 1200, format: '7E1' },
      // Screen 5-5A starts at 01, but SR253 manual 7-3 links with 00 too.
      addresses: { min: 0, max: 99 },
      ...SR253_LINE,
      inferred:
        "The figure of a read's reply is lost. It is taken to be STX, the command, a space, the values between commas, ETX and the check. ER2 or ER3 to a read is taken for a missing option, and a write outside COM mode is taken to get ER2.",
    },
  },
  panelSetup:
    'Screen 5-5A has the address (Add), speed (BPS), format (DATA) and protocol (Mode). Screen 5-5B has the framing (CTRL) and check (BCC). None of them can be set over the line.',
  timing: {
    timeoutMs: 1000,
    slowLine: { upToBaud: 2400, timeoutMs: 2000 },
    gapMs: 3,
    replyDelayMs: 10,
  },
  wordMap: { maxRead: 10, pastGap: 'refused', reserved: SR253_RESERVED, unfittedReadsZero: true },
  identity: { answers: ['pv', 'input.unsigned', 'wide.pv'], refuses: 0x0040 },
  memory: SR253_MEMORY.memory,
  writeMode: COM_MODE,
  overview: {
    kind: 'controller',
    values: [
      { key: 'pv', label: 'PV' },
      { key: 'sv', label: 'SV' },
      { key: 'out1', label: 'Output' },
    ],
    lamps: [
      { label: 'Running', when: statusBit(2, false), tone: 'normal' },
      ...flagLamps('status', ['Auto-tuning', 'Manual', 'Standby', 'Remote'], 'notice'),
      ...flagLamps('status', { 6: 'Ramping', 7: 'Ramp paused', 8: 'COM mode' }, 'notice'),
      ...flagLamps('events', EVENT_BITS, 'alarm'),
      ...flagLamps('events', DO_BITS, 'notice'),
    ],
    details: ['out2', 'svNumber', 'pidNumber'],
  },
  control: {
    output: 'out1',
    ...pidInUse(0, 10),
    stopped: statusBit(2),
    manual: MANUAL,
    tuning: TUNING,
  },
  parameters: withSr25Mode(SR253_PARAMETERS),
  commands: [
    ...STANDBY_COMMANDS,
    ...TUNING_COMMANDS,
    ...MANUAL_COMMANDS,
    ...switchCommands('remote.active', 3, ['remote', 'Remote SV'], ['local', 'Local SV']),
    ...switchCommands('ramp.paused', 7, ['hold', 'Pause the ramp'], ['resume', 'Resume the ramp']),
    { key: 'select-sv', name: 'Select an SV', writes: 'selectSv' },
  ],
  inferred: [
    outsideComMode('standard'),
    'The PV and remote filters are in seconds: the table gives their ranges without units.',
    'On the 0.000 to 50.000 range, distances such as the bias and the dead band stay signed, as their ranges are.',
    'Under range in the 32-bit words is 80000000H. The manual prints one zero fewer.',
    'A change of an event mode, an analog output source or the remote mode may reset its point or scale.',
  ],
};
