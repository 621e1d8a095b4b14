import { CONTROLLER_VALUES, flagLamps } from '../blocks/family';
import type { Model } from '../model';
import {
  RUN_COMMANDS,
  RUNNING,
  STOPPED,
  STORE_COMMAND,
  TOHO_PROTOCOL,
  TOHO_TIMING,
  TOHO_WORD_MAP,
  tohoModbus,
  TTM_INFERRED,
  tuningCommands,
} from './common';
import { PID_RANGES, TTM_P4W_PARAMETERS } from './ttm-p4w-tables';

export const TTM_P4W: Model = {
  id: 'ttm-p4w',
  maker: 'TOHO',
  name: 'TTM-P4W',
  description: 'Program controller',
  protocols: {
    toho: TOHO_PROTOCOL,
    'modbus-rtu': tohoModbus(['8N2', '8N1', '8E1', '8E2', '8O1', '8O2']),
    'modbus-ascii': { ...tohoModbus(['8N2']), formats: TOHO_PROTOCOL.formats },
  },
  panelSetup:
    'It needs the RS-485 option. Its communication screens have the protocol (Prt), check and format (Com), speed (bPS), address (Adr) and reply delay (Awt). Hold RUN/RESET for 5 s to leave them. Note the decimals and the time unit on the panel: Loopdesk cannot read them.',
  timing: { ...TOHO_TIMING, replyDelayMs: 5 },
  wordMap: TOHO_WORD_MAP,
  identity: { answers: ['pv', 'program.patternCount'] },
  memory: { kind: 'store' },
  overview: {
    kind: 'controller',
    values: CONTROLLER_VALUES,
    lamps: [
      { label: 'Running', when: RUNNING, tone: 'normal' },
      { label: 'Stopped', when: STOPPED, tone: 'notice' },
      ...flagLamps('outputs', ['Output 1', 'Output 2'], 'normal'),
      // It may be a time signal, which is no alarm.
      ...flagLamps('outputs', { 2: 'Event 1' }, 'notice'),
    ],
    details: ['program.pattern', 'program.step', 'program.stepTime'],
  },
  control: {
    output: 'out1',
    p: 'pid1.p',
    i: 'pid1.i',
    d: 'pid1.d',
    stopped: STOPPED,
    tuning: { key: 'autoTune1', is: [1] },
  },
  parameters: TTM_P4W_PARAMETERS,
  commands: [
    ...RUN_COMMANDS,
    ...PID_RANGES.flatMap((range, index) =>
      tuningCommands(`autoTune${index + 1}`, index === 0 ? '' : `-${range}`, `, ${range} range`),
    ),
    STORE_COMMAND,
  ],
  inferred: [
    ...TTM_INFERRED,
    'The patterns share the 64 steps equally, and pattern 1 starts at S01: the formula of the manual reaches S01 only if it counts patterns from 0.',
    'It is taken to be silent for 4 s after power-up, as the TTM-000W is.',
  ],
};
