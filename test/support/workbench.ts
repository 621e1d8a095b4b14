import { onTestFinished } from 'vitest';
import { Workbench } from './processes';

/** Call it inside a test. Its processes and its folder go when the test ends. */
export function workbench(): Workbench {
  const bench = new Workbench();
  onTestFinished(() => bench.close());
  return bench;
}
