import type { Bus, Exchange, Exchanger, Turn } from '@main/bus/exchange';
import { bytesOf, hexOf } from '@main/protocols/bytes';
import { Framer } from '@main/protocols/framer';
import { LoopdeskError, throwIfCancelled } from '@shared/errors';
import { expect, onTestFinished } from 'vitest';

/** A string is one byte for each character. */
type Bytes = Uint8Array | string;

/** A request, and what comes back: nothing if the reply is left out. */
export type Step = readonly [request: Bytes, reply?: Bytes];

const toBytes = (bytes: Bytes) => (typeof bytes === 'string' ? bytesOf(bytes) : bytes);

/**
 * A bus that expects exactly these requests, in order. It never retries. The test that makes it
 * fails if a step is left over, or if bytes follow the reply that the driver took.
 */
export class ScriptedBus implements Bus {
  /** The exchanges of each turn, for checking terms and what shares a turn. */
  readonly turns: Exchange<unknown>[][] = [];
  private readonly steps: Step[];

  constructor(...steps: Step[]) {
    this.steps = steps;
    onTestFinished(() => {
      const unsent = this.steps.map(([request]) => hexOf(toBytes(request)));
      expect(unsent, 'requests that were never sent').toEqual([]);
    });
  }

  get exchanges() {
    return this.turns.flat();
  }

  async turn<T>({ signal }: Turn, work: (line: Exchanger) => Promise<T>): Promise<T> {
    throwIfCancelled(signal);
    const made: Exchange<unknown>[] = [];
    this.turns.push(made);
    const exchange = async (next: Exchange<unknown>) => {
      made.push(next);
      return this.play(next);
    };
    return work({ exchange } as Exchanger);
  }

  private play({ request, reply, summary }: Exchange<unknown>) {
    const [expected, answer = ''] = this.steps.shift() ?? [''];
    expect(hexOf(request), `the request "${summary}"`).toBe(hexOf(toBytes(expected)));
    const bytes = toBytes(answer);
    if (!reply) return void expect(hexOf(bytes), 'a reply that nobody waits for').toBe('');
    let used = 0;
    for (const piece of new Framer(reply.cut).push(bytes)) {
      used += piece.length;
      if (piece.kind !== 'frame' || !reply.answers(piece.message)) continue;
      expect(hexOf(bytes.subarray(used)), 'bytes left over').toBe('');
      expect(reply.summarise(piece.message), 'the reply in words').not.toBe('');
      return piece.message;
    }
    throw new LoopdeskError(bytes.length > 0 ? 'bad-reply' : 'no-reply', `No answer: ${summary}.`);
  }
}
