import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(new URL('../../scripts/build.js', import.meta.url));

/** Brings out/ up to date, or only the named parts of it. */
export function build(...parts: ('main' | 'renderer')[]): void {
  // Vitest sets NODE_ENV to "test", which would build React for development.
  const env = { ...process.env, NODE_ENV: 'production' };
  execFileSync(process.execPath, [SCRIPT, ...parts], { stdio: 'inherit', env });
}

/** Vitest's global setup for the tests of the built command line. */
export function setup(): void {
  build('main');
}
