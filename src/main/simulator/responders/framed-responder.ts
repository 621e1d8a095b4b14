import { Framer, type Cutter } from '@main/protocols/framer';
import type { Reply, Responder } from '../device';

/** A responder that answers each sound frame, or stays silent where `answer` gives nothing. */
export function framedResponder<M>(
  cut: Cutter<M>,
  answer: (request: M) => Reply | undefined,
): Responder {
  const framer = new Framer(cut);
  return {
    receive: (chunk) =>
      framer
        .push(chunk)
        .flatMap((piece) => (piece.kind === 'frame' ? (answer(piece.message) ?? []) : [])),
    idle: () => void framer.reset(),
  };
}
