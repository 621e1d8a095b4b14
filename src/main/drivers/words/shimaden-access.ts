import {
  answers,
  describeReply,
  encodeRequest,
  replyCutter,
  type ShimadenReply,
  type ShimadenRequest,
} from '@main/protocols/shimaden/codec';
import { CODES, refusalOf } from '@main/protocols/shimaden/codes';
import { describeRead, describeWrite, type Words } from '@main/protocols/words';
import type { DriverContext } from '../driver';
import { resendIfGarbled } from '../resend';
import type { Channel, WordAccess } from './word-access';

export function shimadenAccess({ link }: DriverContext): WordAccess {
  const { address } = link;
  const cut = replyCutter(link);

  const ask = (
    { line, terms }: Channel,
    request: ShimadenRequest,
    summary: string,
  ): Promise<Words> =>
    resendIfGarbled(terms.retries, async () => {
      const { code, words } = await line.exchange<ShimadenReply>({
        ...terms,
        request: encodeRequest(request, link),
        summary,
        reply: {
          cut,
          answers: (reply) => answers(request, reply),
          summarise: describeReply,
          refuses: (reply) => reply.code !== CODES.accepted,
        },
      });
      if (code !== CODES.accepted) throw refusalOf(code);
      return words;
    });

  return {
    read: (channel, start, count) =>
      ask(channel, { address, command: 'R', start, count }, describeRead(start, count)),
    async write(channel, start, words) {
      await ask(channel, { address, command: 'W', start, words }, describeWrite(start, words));
    },
  };
}
