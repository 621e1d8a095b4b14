import {
  cutRequest,
  encodeReply,
  ERRORS,
  GLOBAL_ADDRESS,
  type ShinkoReply,
  type ShinkoRequest,
  type UnknownRequest,
} from '@main/protocols/shinko/codec';
import type { Link } from '@shared/devices/line';
import type { Instrument, Responder } from '../device';
import { framedResponder } from './framed-responder';
import { WordMemory } from './word-memory';

function obey(memory: WordMemory, request: ShinkoRequest | UnknownRequest): ShinkoReply {
  const { address } = request;
  const noSuchItem = { address, kind: 'refused', error: ERRORS.command } as const;
  if (request.kind === 'unknown') return noSuchItem;
  if (request.kind === 'read') {
    const read = memory.read(request.item, 1);
    if ('causes' in read) return noSuchItem;
    return { address, kind: 'data', item: request.item, word: read[0] ?? 0 };
  }
  const denial = memory.write(request.item, [request.word]);
  if (!denial) return { address, kind: 'accepted' };
  return denial.causes[0] === 'out-of-range' ? { ...noSuchItem, error: ERRORS.range } : noSuchItem;
}

export function createShinkoResponder(instrument: Instrument, link: Link): Responder {
  const memory = new WordMemory(instrument);
  return framedResponder(cutRequest, (request) => {
    if (request.address !== link.address && request.address !== GLOBAL_ADDRESS) return undefined;
    const reply = obey(memory, request);
    return request.address === GLOBAL_ADDRESS ? undefined : { bytes: encodeReply(reply) };
  });
}
