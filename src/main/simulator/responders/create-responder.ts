import type { Link, ProtocolId } from '@shared/devices/line';
import { invalid } from '@shared/errors';
import type { Instrument, Responder } from '../device';

const RESPONDERS: Partial<Record<ProtocolId, (instrument: Instrument, link: Link) => Responder>> = {
  // Words

  // TOHO

  // SD20

  // SR25

  // Tymkon

  // TanTime
};

export function createResponder(instrument: Instrument, link: Link): Responder {
  const create = RESPONDERS[link.protocol];
  if (!create) throw invalid(`The simulator does not speak ${link.protocol}.`);
  return create(instrument, link);
}
