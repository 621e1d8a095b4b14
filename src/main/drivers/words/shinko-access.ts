import {
  answers,
  cutReply,
  describeReply,
  encodeRequest,
  refusalOf,
  type ShinkoReply,
  type ShinkoRequest,
} from '@main/protocols/shinko/codec';
import { describeRead, describeWrite, type Words } from '@main/protocols/words';
import type { DriverContext } from '../driver';
import type { Channel, WordAccess } from './word-access';

async function ask(channel: Channel, request: ShinkoRequest, summary: string): Promise<Words> {
  const reply = await channel.line.exchange<ShinkoReply>({
    ...channel.terms,
    request: encodeRequest(request),
    summary,
    reply: {
      cut: cutReply,
      answers: (it) => answers(request, it),
      summarise: describeReply,
      refuses: ({ kind }) => kind === 'refused',
    },
  });
  if (reply.kind === 'refused') throw refusalOf(reply.error);
  return reply.kind === 'data' ? [reply.word] : [];
}

/** The protocol moves one word a request. */
export function shinkoAccess({ link: { address } }: DriverContext): WordAccess {
  return {
    read: (channel, item) => ask(channel, { address, kind: 'read', item }, describeRead(item, 1)),
    async write(channel, item, [word = 0]) {
      await ask(channel, { address, kind: 'write', item, word }, describeWrite(item, [word]));
    },
  };
}
