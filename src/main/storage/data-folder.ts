import { resolve } from 'node:path';
import envPaths from 'env-paths';

/** The same for the desktop app, the web host and the command line. */
export function defaultDataFolder(): string {
  const chosen = process.env.LOOPDESK_DATA;
  return chosen ? resolve(chosen) : envPaths('loopdesk', { suffix: '' }).data;
}
