import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { say, showStatus } from '../output';

/** A slow download is waited for. One that gets nothing for this long is given up. */
const STALL_MS = 12_000;

/** Looks where Electron's own index.js does. Loading that would start a download with no limit. */
export function installedBinary(packageFolder: string): string | undefined {
  const pathFile = join(packageFolder, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : undefined;
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) return join(override, name ?? 'electron');
  const binary = name && join(packageFolder, 'dist', name);
  return binary && existsSync(binary) ? binary : undefined;
}

function bytesIn(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  } catch {
    // The installer makes and moves these files while we count.
    return 0;
  }
}

/** Runs Electron's installer. Resolves to the binary, or to nothing if it fails or stalls. */
export async function fetchBinary(
  packageFolder: string,
  signal: AbortSignal,
  stallMs = STALL_MS,
): Promise<string | undefined> {
  say('Downloading Electron, which is needed once. "loopdesk serve" works without it.');
  // The installer reports no progress, so it gets a temporary folder whose growth we can watch.
  const scratch = mkdtempSync(join(tmpdir(), 'loopdesk-electron-'));
  const installer = spawn(process.execPath, [join(packageFolder, 'install.js')], {
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
    stdio: 'ignore',
    signal,
  });
  const stall = setTimeout(() => installer.kill(), stallMs);
  let seen = 0;
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch) + bytesIn(join(packageFolder, 'dist'));
    if (bytes !== seen) stall.refresh();
    seen = bytes;
    showStatus(`${Math.round(bytes / 2 ** 20)} MB`);
  }, stallMs / 24);
  await new Promise((resolve) => installer.on('error', resolve).on('exit', resolve));
  clearTimeout(stall);
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  const binary = installedBinary(packageFolder);
  if (!binary) say('"npx install-electron" tries the download again, and says why it fails.');
  return binary;
}
