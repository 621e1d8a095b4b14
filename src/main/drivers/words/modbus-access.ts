import { modbusCodec } from '@main/protocols/modbus/codec';
import { refusalOf } from '@main/protocols/modbus/exceptions';
import {
  answers,
  describeReply,
  FUNCTIONS,
  IDENTIFICATION,
  type ModbusReply,
  type RequestBody,
} from '@main/protocols/modbus/messages';
import { describeRead, describeWrite } from '@main/protocols/words';
import type { DriverContext } from '../driver';
import type { Channel, WordAccess } from './word-access';

export function modbusAccess({ link, view }: DriverContext): WordAccess {
  const codec = modbusCodec(link.protocol);
  const writesSingly = view.support.functions?.includes(FUNCTIONS.write) ?? true;

  async function ask(channel: Channel, body: RequestBody, summary: string): Promise<ModbusReply> {
    const request = { address: link.address, ...body };
    const reply = await channel.line.exchange<ModbusReply>({
      ...channel.terms,
      request: codec.encodeRequest(request),
      summary,
      reply: {
        cut: codec.replyCutter(request),
        answers: (message) => answers(request, message),
        summarise: describeReply,
        refuses: ({ kind }) => kind === 'exception',
        mirrorsRequest: body.kind === 'write',
      },
    });
    if (reply.kind === 'exception') throw refusalOf(reply.code);
    return reply;
  }

  return {
    async read(channel, start, count) {
      const reply = await ask(channel, { kind: 'read', start, count }, describeRead(start, count));
      return reply.kind === 'read' ? reply.words : [];
    },

    async write(channel, start, words) {
      const [word] = words;
      const body: RequestBody =
        writesSingly && word !== undefined && words.length === 1
          ? { kind: 'write', start, word }
          : { kind: 'write-many', start, words };
      await ask(channel, body, describeWrite(start, words));
    },

    async identify(channel, object) {
      const { subFunction, oneObject: access } = IDENTIFICATION;
      const body: RequestBody = { kind: 'identify', subFunction, access, object };
      const reply = await ask(channel, body, `read identification object ${object}`);
      return (reply.kind === 'identify' && reply.objects[0]?.text) || '';
    },
  };
}
