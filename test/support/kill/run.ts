import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, expect } from 'vitest';
import type { Transport } from '@main/bus/transport';
import type { SimulatedLine } from '@main/simulator/line';
import type { LineSettings } from '@shared/devices/line';
import type { Order } from './order';

type Message = { settings: LineSettings } | { request: Uint8Array } | { steps: string[] };

/** Inside the project, so that the bundle finds its packages. */
const SCRATCH = join(import.meta.dirname, '../../../node_modules/.cache');
let bundle: string;

/** Bundles the victim once for a test file, since it starts dozens of times. */
export function bundleVictim() {
  beforeAll(async () => {
    mkdirSync(SCRATCH, { recursive: true });
    bundle = mkdtempSync(join(SCRATCH, 'victim-'));
    await build({
      configFile: false,
      logLevel: 'error',
      resolve: { tsconfigPaths: true },
      ssr: { noExternal: ['zod', /^d3-/, 'internmap', 'fflate'] },
      build: {
        ssr: join(import.meta.dirname, 'victim.ts'),
        outDir: bundle,
        rolldownOptions: { output: { entryFileNames: 'victim.mjs', chunkFileNames: '[name].mjs' } },
      },
    });
  });
  afterAll(() => rmSync(bundle, { recursive: true, force: true }));
}

/** Runs the order in a process of its own. Gives its steps, if it lived. */
export async function runVictim(order: Order, line: SimulatedLine, afterRequest?: () => void) {
  const child = fork(join(bundle, 'victim.mjs'), {
    serialization: 'advanced',
    execArgv: ['--no-warnings'],
    env: { ...process.env, NODE_COMPILE_CACHE: join(bundle, 'compiled') },
  });
  let transport: Transport;
  let steps: string[] = [];
  const listener = { data: (bytes) => child.send(bytes, () => undefined), lost() {} };
  child.on('message', (message: Message) => {
    if ('settings' in message) transport = line.attach(listener, message.settings);
    else if ('steps' in message) steps = message.steps;
    else {
      void transport.write(message.request);
      afterRequest?.();
    }
  });
  child.send(order);
  expect(await once(child, 'close')).toEqual(order.dieAfter ? [null, 'SIGKILL'] : [0, null]);
  return steps;
}
