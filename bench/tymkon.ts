import { createDevice } from '@main/simulator/create-device';
import { modelById } from '@shared/devices/catalogue';
import { numbersBelow, TYMKON } from '@shared/devices/tymkon/facts';
import { bookSchema, type Book } from '@shared/recipes/book';
import type { Figure } from './figure';
import { withSite } from './support/simulated-site';

/** 115200 baud, 7N1. The manual asks for no delay and no silence. */
const CHARACTER_MS = 9000 / 115_200;

function fullBook(): Book {
  const temperature = { value: 850 };
  return bookSchema.parse({
    name: 'FULL',
    segments: numbersBelow(TYMKON.segments).map((id) => ({
      id,
      name: `S${id}`,
      outputs: [id % 32],
    })),
    temperatureSegments: numbersBelow(TYMKON.temperatureSegments).map((id) => ({
      id,
      zones: numbersBelow(TYMKON.zones).map(() => temperature),
    })),
    recipes: numbersBelow(TYMKON.recipes).map((id) => ({
      id,
      name: `R${id}`,
      cycles: numbersBelow(TYMKON.cycles).map((segment) => ({ segment, time: 10, temperature })),
    })),
  });
}

/** From the confirmation to the verified file id, with the unit polled once a second as usual. */
export function measure(): Promise<Figure[]> {
  const unit = createDevice(modelById('tymkon'));
  return withSite([unit], { mode: 'site', paced: true }, async ({ app, ids }) => {
    const deviceId = ids[0] ?? '';
    const plan = await app.invoke('recipes.planDownload', {
      deviceId,
      book: fullBook(),
      clear: false,
    });
    let [messages, bytes] = [0, 0];
    const receive = unit.responder.receive.bind(unit.responder);
    unit.responder.receive = (request) => {
      const replies = receive(request);
      if (/[bETNCYF]/.test(String.fromCharCode(request[7] ?? 0))) {
        messages += 1;
        bytes += replies.reduce((sum, reply) => sum + reply.bytes.length, request.length);
      }
      return replies;
    };
    const started = performance.now();
    const { failure } = await app.invoke('changes.confirm', { planId: plan.id });
    const takenMs = performance.now() - started;
    if (failure) throw new Error(failure.message);
    const wireMs = bytes * CHARACTER_MS;
    return [
      {
        name: 'A full Tymkon book, over its wire time',
        measured: takenMs / wireMs,
        unit: '×',
        target: { atMost: 1.1 },
        note: `${messages} messages, ${(wireMs / 1000).toFixed(2)} s on the wire`,
      },
    ];
  });
}
