import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where the build puts the screens, seen from the built main process. */
export const SCREENS_FOLDER = join(fileURLToPath(import.meta.url), '..', '..', 'renderer');

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** The page states the rest of the policy itself; a meta element cannot forbid framing. */
export const SECURITY_HEADERS = {
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
} as const;

/** The build's scripts, styles and pictures: one plain name in one folder. */
export function isAssetPath(path: string): boolean {
  return /^\/assets\/[\w-][\w.-]*$/.test(path);
}

export interface ScreenFile {
  readonly body: Buffer<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** The page or an asset, by the path of its URL. Nothing else on the disk can be named. */
export async function screenFile(folder: string, path: string): Promise<ScreenFile | undefined> {
  const isPage = path === '/';
  if (!isPage && !isAssetPath(path)) return undefined;
  const name = isPage ? 'index.html' : path;
  const body = await readFile(join(folder, name)).catch(() => undefined);
  const headers = {
    ...SECURITY_HEADERS,
    'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
    // An asset's name holds a hash of its content.
    'Cache-Control': isPage ? 'no-store' : 'max-age=31536000, immutable',
  };
  return body && { body, headers };
}
