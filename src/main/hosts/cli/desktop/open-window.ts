import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EXIT } from '../exit-codes';
import { fetchBinary, installedBinary } from './electron-binary';

/** Seen from the built main process. */
const PACKAGE_FOLDER = join(fileURLToPath(import.meta.url), '..', '..', '..');

/** A failure sooner than this is one of starting: a missing library, no sandbox, a dead display. */
const STARTUP_MS = 15_000;

/** The window ran and was closed; or why there is none, as the end of a sentence. */
type Outcome = { readonly exitCode: number } | { readonly obstacle: string };

function hasDisplay(): boolean {
  if (process.platform === 'win32' || process.platform === 'darwin') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function electronFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

export async function openWindow(flags: readonly string[], signal: AbortSignal): Promise<Outcome> {
  if (!hasDisplay()) return { obstacle: 'there is no display' };
  const folder = electronFolder();
  if (!folder) return { obstacle: 'Electron is not installed' };
  const binary = installedBinary(folder) ?? (await fetchBinary(folder, signal));
  if (!binary) return { obstacle: "Electron's binary is missing and could not be downloaded" };
  return runElectron(binary, flags, signal);
}

function runElectron(
  binary: string,
  flags: readonly string[],
  signal: AbortSignal,
): Promise<Outcome> {
  const startedAt = performance.now();
  // An editor's built-in terminal may set this, and Electron would then run as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, [PACKAGE_FOLDER, ...flags], { stdio: 'inherit', env });
  // On Windows kill() allows no clean shutdown, and the console has told Electron itself.
  if (process.platform !== 'win32') signal.addEventListener('abort', () => child.kill());
  return new Promise((resolve) => {
    child.on('error', ({ message }) =>
      resolve({ obstacle: `Electron did not start (${message})` }),
    );
    child.on('exit', (code, killer) => {
      const neverStarted = code !== 0 && performance.now() - startedAt < STARTUP_MS;
      if (neverStarted)
        resolve({ obstacle: `Electron did not start (${killer ?? `exit ${code}`})` });
      else resolve({ exitCode: code ?? EXIT.fault });
    });
  });
}
