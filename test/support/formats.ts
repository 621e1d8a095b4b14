import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './app';

/** A data folder that holds samples of stored formats: `{ 'lock.json': 'lock-1.json' }`. */
export function dataFolderWith(samples: Record<string, string>): string {
  const folder = temporaryFolder();
  for (const [name, sample] of Object.entries(samples))
    copyFileSync(new URL(`../fixtures/formats/${sample}`, import.meta.url), join(folder, name));
  return folder;
}
