import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of a program on the PATH, or in the system folders that only root has on it. */
export function findTool(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

export function missingTool(what: string, debianPackages: string): Error {
  return new Error(
    `This test needs ${what}. On Debian or Ubuntu: sudo apt-get install ${debianPackages}`,
  );
}

/** A missing tool fails the test, so that nothing is skipped unseen. */
export function requireTool(name: string): string {
  const path = findTool(name);
  if (!path) throw missingTool(name, name);
  return path;
}
