/** What the drivers of protocols with several values to a command have in common. */
import type { Field } from '@main/protocols/command-text';
import { Refusal } from '@main/protocols/refusal';
import type { Parameter } from '@shared/devices/parameter';
import type { Raw } from '@shared/devices/rules';
import type { Sample } from '@shared/values/reading';
import { NotSent } from '@main/bus/exchange';
import type { ReadOptions, WriteOptions } from './driver';

/** Gives the values of the reply to a read command. */
export type Ask = (command: string) => Promise<readonly string[]>;

/** Reads parameters, sending each command once however many of them it carries. */
export async function readByCommand(
  parameters: readonly Parameter[],
  { onSample }: ReadOptions,
  ask: Ask,
  sampleOf: (parameter: Parameter, ask: Ask) => Promise<Sample>,
): Promise<Map<string, Sample>> {
  const replies = new Map<string, ReturnType<Ask>>();
  const askOnce: Ask = (command) => {
    const reply = replies.get(command) ?? ask(command);
    replies.set(command, reply);
    return reply;
  };
  const samples = new Map<string, Sample>();
  for (const parameter of parameters) {
    const sample = await sampleOf(parameter, askOnce).catch(asNotFitted);
    samples.set(parameter.key, sample);
    onSample?.(parameter.key, sample);
  }
  return samples;
}

export function isLacking(error: unknown): error is Refusal {
  return error instanceof Refusal && (error.why === 'not-fitted' || error.why === 'no-such-item');
}

function asNotFitted(error: unknown): Sample {
  if (isLacking(error)) return { fault: 'not-fitted', reason: error.message };
  throw error;
}

/** A value as a write carries it. A guessed point would make it ten times too large or small. */
export function printValue(field: Field | undefined, raw: Raw, { decimals }: WriteOptions): string {
  if (field?.followsRange && decimals === undefined) {
    throw new NotSent('invalid', 'The decimals of the value are not known. Read it first.');
  }
  const text = field?.print(raw, field.followsRange ? (decimals ?? 0) : 0) ?? '';
  if (/^[\w.,+-]+$/.test(text)) return text;
  throw new NotSent('invalid', `The protocol has no way to send "${raw}" here.`);
}
