import { bytesOf, joinBytes } from '@main/protocols/bytes';
import { createDevice } from '@main/simulator/create-device';
import type { InstrumentOptions } from '@main/simulator/instruments/declared-instrument';
import { modelById } from '@shared/devices/catalogue';
import type { Link } from '@shared/devices/line';

/** A simulated device with no process, and no line between the test and its responder. */
export function askedDevice(id: string, link: Partial<Link>, options: InstrumentOptions = {}) {
  const { instrument, responder } = createDevice(modelById(id), link, { still: true, ...options });
  /** Sends the request a byte at a time, and gives all that comes back. */
  const ask = (request: Uint8Array | string) => {
    const bytes = typeof request === 'string' ? bytesOf(request) : request;
    const replies = [...bytes].flatMap((byte) => responder.receive(Uint8Array.of(byte)));
    responder.idle();
    return joinBytes(...replies.map((reply) => reply.bytes));
  };
  return { instrument, responder, ask };
}
