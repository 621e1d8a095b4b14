import type { RefusalCause } from '@main/protocols/refusal';
import {
  encodeReply,
  requestCutter,
  type MalformedRequest,
  type ShimadenReply,
  type ShimadenRequest,
} from '@main/protocols/shimaden/codec';
import { CODES } from '@main/protocols/shimaden/codes';
import { wordMapOf } from '@main/protocols/word-values';
import type { Link } from '@shared/devices/line';
import type { Parameter } from '@shared/devices/parameter';
import type { Instrument, Responder } from '../device';
import { framedResponder } from './framed-responder';
import { WordMemory, type Denial } from './word-memory';

function codeOf(cause: RefusalCause, parameter: Parameter | undefined): number {
  switch (cause) {
    case 'out-of-range':
      return CODES.range;
    case 'wrong-state':
      // MAC3 manual 5-5: 0A for a command such as run, 0B for a value such as the manual output.
      return parameter?.kind === 'choice' && parameter.access === 'w'
        ? CODES.command
        : CODES.writeMode;
    case 'wrong-mode':
      // No manual names the code for a write outside COM mode; 0B is the nearest in meaning.
      return CODES.writeMode;
    case 'not-fitted':
      return CODES.option;
    default:
      return CODES.address;
  }
}

function lowestCode({ causes, parameter }: Denial): number {
  return Math.min(...causes.map((cause) => codeOf(cause, parameter)));
}

export function createShimadenResponder(instrument: Instrument, link: Link): Responder {
  const memory = new WordMemory(instrument);
  const { maxWrite = 1 } = wordMapOf(instrument.view);

  function obey(
    request: ShimadenRequest | MalformedRequest,
  ): Pick<ShimadenReply, 'code' | 'words'> {
    if ('malformed' in request) return { code: CODES.format, words: [] };
    if (request.command === 'R') {
      const read = memory.read(request.start, request.count);
      return 'causes' in read
        ? { code: lowestCode(read), words: [] }
        : { code: CODES.accepted, words: read };
    }
    if (request.words.length > maxWrite) return { code: CODES.address, words: [] };
    const denial = memory.write(request.start, request.words);
    return { code: denial ? lowestCode(denial) : CODES.accepted, words: [] };
  }

  return framedResponder(requestCutter(link), (request) => {
    const { address, command } = request;
    if (address !== link.address) return undefined;
    return { bytes: encodeReply({ address, command, ...obey(request) }, link) };
  });
}
