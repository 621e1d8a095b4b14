import { setBridge } from '@renderer/api/client';
import type { EventMessage } from '@shared/api/contract';
import { Emitter } from '@shared/emitter';
import { reportOf } from '@shared/errors';

type Input = Record<string, unknown>;

/** Stands in for the main process under the screens' stores. Unlisted calls answer `null`. */
export function fakeBridge(handlers: Record<string, (input: Input) => unknown> = {}) {
  const calls: { name: string; input: Input }[] = [];
  const events = new Emitter<EventMessage>();
  const connection = new Emitter<boolean>();
  setBridge({
    async call(name, input) {
      calls.push({ name, input: input as Input });
      try {
        return { value: (await handlers[name]?.(input as Input)) ?? null };
      } catch (error) {
        return { error: reportOf(error) };
      }
    },
    onEvent: (listener) => events.on(listener),
    onConnection: (listener) => connection.on(listener),
    openFile: async () => null,
    saveFile: async () => false,
  });
  const inputsOf = (name: string) =>
    calls.filter((one) => one.name === name).map(({ input }) => input);
  return { events, connection, inputsOf };
}
