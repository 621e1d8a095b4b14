import { z } from 'zod';
import { CONFIG_BIT, hasStatus, numbersBelow, TYMKON } from '../devices/tymkon/facts';
import { rawOf, type Samples } from '../values/reading';
import { isFlagSet } from '../values/resolve';
import type { Book } from './book';

/** The channels that a unit says it has. */
export const configurationSchema = z.object({
  outputs: z.array(z.int()),
  analog: z.array(z.int()),
  inputs: z.array(z.int()),
  singleZone: z.boolean(),
});
export type Configuration = z.infer<typeof configurationSchema>;

export function configurationIn(samples: Samples): Configuration {
  const numberAt = (key: string): number => Number(rawOf(samples.get(key)) ?? 0);
  const having = (kind: string, count: number, ...bits: number[]): number[] =>
    numbersBelow(count).filter((n) =>
      bits.every((bit) => isFlagSet(numberAt(`${kind}${n}.config`), bit)),
    );
  return {
    outputs: having('output', TYMKON.outputs, CONFIG_BIT.exists),
    analog: having('output', TYMKON.outputs, CONFIG_BIT.exists, CONFIG_BIT.analogOutput),
    inputs: having('input', TYMKON.inputs, CONFIG_BIT.exists),
    singleZone: hasStatus(numberAt('status'), 'singleZone'),
  };
}

/** What a unit held when it was last asked. */
export interface Holding {
  /** Milliseconds since 1970. */
  readonly readAt: number;
  readonly fileId: string;
  /** The unit says that its memory was altered. */
  readonly altered: boolean;
  readonly configuration: Configuration;
  /** A download began, and the unit has not been seen to leave download mode. */
  readonly unfinished: boolean;
  /** When the book was sent, in ISO 8601, if the file id is one of Loopdesk's. */
  readonly downloadedAt: string | null;
  /** `null` unless this computer has kept the book. */
  readonly book: Book | null;
  /** What the user has yet to check on the panel after the first download. */
  readonly timeCheck: string | null;
}
