import type { ParameterValue } from '@shared/api/changes';
import { LoopdeskError } from '@shared/errors';
import { expect, test } from 'vitest';
import { ValueReader } from './value-reader';

function slowReader() {
  const requests: { keys: string[]; answer(hint: string): void; fail(): void }[] = [];
  const reader = new ValueReader(
    (keys) =>
      new Promise<Record<string, ParameterValue>>((resolve, reject) => {
        requests.push({
          keys,
          answer: (hint) =>
            resolve(Object.fromEntries(keys.map((key) => [key, { reading: null, hint }]))),
          fail: () => reject(new LoopdeskError('no-reply', 'Silent.')),
        });
      }),
  );
  reader.restart(true);
  return { reader, requests, state: reader.store.getState };
}

test('rows that were scrolled past during a read are never asked for', async () => {
  const { reader, requests } = slowReader();
  reader.show(['a', 'b']);
  reader.show(['c', 'd']);
  reader.show(['b', 'e']);
  requests[0]!.answer('');
  await expect.poll(() => requests.map(({ keys }) => keys)).toEqual([['a', 'b'], ['e']]);
});

test('an answer from before a restart is dropped and asked for again', async () => {
  const { reader, requests, state } = slowReader();
  reader.show(['a']);
  reader.restart();
  requests[0]!.answer('old');
  await expect.poll(() => requests.length).toBe(2);
  expect(state().values).toEqual({});
  requests[1]!.answer('new');
  await expect.poll(() => state().values.a?.hint).toBe('new');
});

test('a value that could not be renewed is taken off the screen, and not retried in a loop', async () => {
  const { reader, requests, state } = slowReader();
  reader.show(['pv']);
  requests[0]!.answer('first');
  await expect.poll(() => state().reading).toBe(false);
  reader.renew(['pv']);
  requests[1]!.fail();
  await expect.poll(() => state().error?.message).toBe('Silent.');
  expect(state().values).toEqual({});
  expect(requests).toHaveLength(2);
});
