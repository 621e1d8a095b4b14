import type { Link, ProtocolId } from '@shared/devices/line';
import { invalid } from '@shared/errors';
import type { Instrument, Responder } from '../device';
import { createModbusResponder } from './modbus-responder';
import { createShimadenResponder } from './shimaden-responder';
import { createShinkoResponder } from './shinko-responder';
import { createTohoResponder } from './toho-responder';
import { tymkonResponder } from './tymkon';

const RESPONDERS: Partial<Record<ProtocolId, (instrument: Instrument, link: Link) => Responder>> = {
  // Words
  shimaden: createShimadenResponder,
  'modbus-rtu': createModbusResponder,
  'modbus-ascii': createModbusResponder,
  shinko: createShinkoResponder,

  // TOHO
  toho: createTohoResponder,

  // SD20

  // SR25

  // Tymkon
  tymkon: tymkonResponder,

  // TanTime
};

export function createResponder(instrument: Instrument, link: Link): Responder {
  const create = RESPONDERS[link.protocol];
  if (!create) throw invalid(`The simulator does not speak ${link.protocol}.`);
  return create(instrument, link);
}
