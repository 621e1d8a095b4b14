import type { RefusalCause } from '@main/protocols/refusal';
import {
  encodeReply,
  isRead,
  requestCutter,
  type TohoReply,
  type TohoRequest,
} from '@main/protocols/toho/codec';
import { dataOfFault, dataOfRaw, itemOf, rawOfData } from '@main/protocols/toho/data';
import { ERRORS } from '@main/protocols/toho/errors';
import type { Link } from '@shared/devices/line';
import type { Parameter } from '@shared/devices/parameter';
import type { Instrument, Reply, Responder } from '../device';
import { framedResponder } from './framed-responder';
import { busyMsAfter } from './store-time';

function errorOf(cause: RefusalCause): number {
  if (cause === 'device-fault') return ERRORS.fault;
  return cause === 'out-of-range' ? ERRORS.range : ERRORS.item;
}

function parameterFor({ view }: Instrument, request: TohoRequest): Parameter | undefined {
  const wantsBlind = request.command === 'L' || request.command === 'B';
  return view.parameters.find((parameter) => {
    const { identifier, isBlind } = itemOf(parameter);
    return identifier === request.identifier && isBlind === wantsBlind;
  });
}

/** Gives the reply, or the number of the error. */
function obey(
  instrument: Instrument,
  request: TohoRequest,
  parameter: Parameter,
): TohoReply | number {
  const { address, identifier } = request;
  if (isRead(request)) {
    const sample = instrument.read(parameter.key);
    if ('refused' in sample) return errorOf(sample.refused);
    const data = 'raw' in sample ? dataOfRaw(parameter, sample.raw) : dataOfFault(sample.fault);
    return { address, kind: 'data', identifier, data };
  }
  const raw = request.data === undefined ? 0 : rawOfData(parameter, request.data);
  if (raw === undefined) return ERRORS.digits;
  const cause = instrument.write(parameter.key, raw);
  return cause ? errorOf(cause) : { address, kind: 'accepted' };
}

export function createTohoResponder(instrument: Instrument, link: Link): Responder {
  const { address } = link;
  const refuse = (error: number): Reply => ({
    bytes: encodeReply({ address, kind: 'refused', error }, link),
  });

  return framedResponder(requestCutter(link), (request) => {
    if (request.address !== address) return undefined;
    if ('error' in request) return refuse(request.error);
    const parameter = parameterFor(instrument, request);
    if (!parameter) return refuse(ERRORS.item);
    const reply = obey(instrument, request, parameter);
    if (typeof reply === 'number') return refuse(reply);
    return { bytes: encodeReply(reply, link), busyMs: busyMsAfter(parameter) };
  });
}
