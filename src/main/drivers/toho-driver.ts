import {
  answers,
  describeReply,
  describeRequest,
  encodeRequest,
  isRead,
  replyCutter,
  STORE,
  type TohoReply,
  type TohoRequest,
} from '@main/protocols/toho/codec';
import { Refusal } from '@main/protocols/refusal';
import { dataOfRaw, isWellFormed, itemOf, sampleOfData } from '@main/protocols/toho/data';
import { refusalOf } from '@main/protocols/toho/errors';
import type { Parameter } from '@shared/devices/parameter';
import type { Sample } from '@shared/values/reading';
import { exchangeTerms, type CallOptions, type Driver, type DriverContext } from './driver';
import { resendIfGarbled } from './resend';

export function createTohoDriver(context: DriverContext): Driver {
  const { bus, link } = context;
  const cut = replyCutter(link);

  /** Resolves to the data of the reply, which is empty after a write. */
  function ask(request: TohoRequest, parameter: Parameter, options: CallOptions): Promise<string> {
    const terms = exchangeTerms(context, options, isRead(request) ? undefined : parameter);
    // Without a check byte, the form of the data is the only sign of damage.
    const isCredible = (reply: TohoReply): boolean =>
      link.bcc !== 'none' || reply.kind !== 'data' || isWellFormed(parameter, reply.data);
    return resendIfGarbled(terms.retries, async () => {
      const reply = await bus.turn(options, (line) =>
        line.exchange<TohoReply>({
          ...terms,
          request: encodeRequest(request, link),
          summary: describeRequest(request),
          reply: {
            cut,
            answers: (message) => answers(request, message) && isCredible(message),
            summarise: describeReply,
            refuses: ({ kind }) => kind === 'refused',
          },
        }),
      );
      if (reply.kind === 'refused')
        throw refusalOf(reply.error, isRead(request) ? 'read' : 'write');
      return reply.kind === 'data' ? reply.data : '';
    });
  }

  async function readOne(parameter: Parameter, options: CallOptions): Promise<Sample> {
    const { identifier, isBlind } = itemOf(parameter);
    const request: TohoRequest = {
      address: link.address,
      command: isBlind ? 'L' : 'R',
      identifier,
    };
    try {
      return sampleOfData(parameter, await ask(request, parameter, options));
    } catch (error) {
      if (!(error instanceof Refusal) || error.why !== 'not-fitted') throw error;
      return { fault: 'not-fitted', reason: error.message };
    }
  }

  return {
    async read(parameters, options) {
      const samples = new Map<string, Sample>();
      for (const parameter of parameters) {
        if (samples.has(parameter.key)) continue;
        const sample = await readOne(parameter, options);
        samples.set(parameter.key, sample);
        options.onSample?.(parameter.key, sample);
      }
      return samples;
    },

    async write(parameter, raw, options) {
      const { identifier, isBlind } = itemOf(parameter);
      const data = identifier === STORE ? undefined : dataOfRaw(parameter, raw);
      const command = isBlind ? 'B' : 'W';
      await ask({ address: link.address, command, identifier, data }, parameter, options);
    },

    forget() {
      // Nothing is remembered. TTM-000W manual 9: NAK 2 comes and goes with other settings.
    },
  };
}
