import { isWellFormed, splitText } from '@main/protocols/command-text';
import type { RefusalCause } from '@main/protocols/refusal';
import {
  encodeMessage,
  sr25Cutter,
  type Sr25Message,
  type Sr25Reply,
} from '@main/protocols/sr25/codec';
import { splitLocation, textAt } from '@main/protocols/sr25/commands';
import { SV_NUMBER } from '@main/protocols/sr25/fields';
import type { Link } from '@shared/devices/line';
import { isReadable, isWritable } from '@shared/devices/parameter';
import { rawOf } from '@shared/values/reading';
import type { Instrument, Responder } from '../device';
import { framedResponder } from './framed-responder';
import { CommandSlots } from './sr25-slots';

/** SR253 manual 7-4 (3). */
const IDLE_DROP_SECONDS = 180;

/** The commands whose first value is a number, with what gives it where it is left out. */
const NUMBERED: Readonly<Record<string, string | null>> = {
  SV: 'svNumber',
  OL: 'svNumber',
  CP: 'pidNumber',
  PN: null,
  PW: null,
  EV: null,
  ED: null,
};

const ERROR_CODES: Partial<Record<RefusalCause, number>> = { 'bad-request': 1, 'out-of-range': 3 };

function outcome(cause: RefusalCause | undefined): Sr25Reply {
  return cause ? { kind: 'error', code: ERROR_CODES[cause] ?? 2 } : { kind: 'accepted' };
}

function numberInUse(instrument: Instrument, command: string): string {
  const key = NUMBERED[command];
  return key ? SV_NUMBER.print(rawOf(instrument.samples.get(key)) ?? 0, 0) : '';
}

function read(instrument: Instrument, text: string): Sr25Reply {
  const { command, which: given } = splitLocation(text);
  const which = given || (command === 'SV' ? '' : numberInUse(instrument, command));
  const parameters = instrument.view.at(command + which).filter(isReadable);
  if (command === 'SS' || parameters.every(({ key }) => 'refused' in instrument.read(key))) {
    return outcome('no-such-item');
  }
  const slots = new CommandSlots(instrument, command + which);
  const values: string[] = which ? [which] : [];
  while (values.length < slots.fields.length) {
    values.push(...slots.at(values.length).read().split(','));
  }
  return { kind: 'block', text: `${command} ${values.join(',').replace(/,+$/, '')}` };
}

function write(instrument: Instrument, text: string): RefusalCause | undefined {
  const { command, values } = splitText(text);
  const which = command in NUMBERED ? values[0] || numberInUse(instrument, command) : '';
  if (!instrument.view.at(command + which).some(isWritable)) return 'no-such-item';
  const slots = new CommandSlots(instrument, command + which);
  // The manual's examples of AM and SN stop short with no ";".
  const mayStopShort = /^(AM|SN) \w+$/.test(text);
  if (!mayStopShort && !isWellFormed(text, slots.fields.length)) return 'bad-request';
  if (command === 'SN' && values[1] === 'Q') return slots.at(1).write(values[0] ?? '');
  let next = which ? 1 : 0;
  for (const [index, field] of slots.fields.entries()) {
    if (index < next) continue;
    next = index + (field.places ?? 1);
    const given = textAt(values, index, field);
    const refused = given && slots.at(index).write(given);
    if (refused) return refused;
  }
  return undefined;
}

function showLine(instrument: Instrument, { address, baud, format }: Link): void {
  const { bauds, formats } = instrument.view.support;
  instrument.set('line.address', address);
  instrument.set('line.baud', Math.max(bauds.indexOf(baud), 0));
  instrument.set('line.format', Math.max(formats.indexOf(format), 0));
}

/** An SR253 in SR25 mode. It obeys only while it is linked. */
export function sr25Responder(instrument: Instrument, link: Link): Responder {
  let linkSeconds = 0;
  showLine(instrument, link);

  function answer(request: Sr25Message): Sr25Reply | undefined {
    if (request.kind === 'release' || request.kind === 'select') {
      const selected = request.kind === 'select' && request.address === link.address;
      linkSeconds = selected ? IDLE_DROP_SECONDS : 0;
      return selected ? { kind: 'linked', address: link.address } : undefined;
    }
    if (request.kind !== 'block' || linkSeconds <= 0) return undefined;
    linkSeconds = IDLE_DROP_SECONDS;
    const { text } = request;
    return text.includes(' ') ? outcome(write(instrument, text)) : read(instrument, text);
  }

  return {
    ...framedResponder(sr25Cutter(link.format), (request) => {
      const reply = answer(request);
      return reply && { bytes: encodeMessage(reply, link.format) };
    }),
    tick(seconds) {
      linkSeconds -= seconds;
      return [];
    },
    powerUp() {
      linkSeconds = 0;
      return [];
    },
  };
}
