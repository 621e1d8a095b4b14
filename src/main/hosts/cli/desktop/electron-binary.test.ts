import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { workbench } from '../../../../../test/support/workbench';
import { fetchBinary, installedBinary } from './electron-binary';

vi.mock('../output');

const FINISH = `
  fs.mkdirSync(__dirname + '/dist');
  fs.writeFileSync(__dirname + '/dist/electron', '');
  fs.writeFileSync(__dirname + '/path.txt', 'electron');`;

/** Stands in for the `electron` package. Its installer touches no network. */
function electronPackage(installer: string): string {
  const { folder } = workbench();
  writeFileSync(join(folder, 'install.js'), `const fs = require('fs'); ${installer}`);
  return folder;
}

const { signal } = new AbortController();

it('fetches the binary on the first run, and finds it from then on', async () => {
  const folder = electronPackage(FINISH);
  expect(installedBinary(folder)).toBeUndefined();
  expect(await fetchBinary(folder, signal, 50_000)).toBe(join(folder, 'dist', 'electron'));
  expect(installedBinary(folder)).toBe(join(folder, 'dist', 'electron'));
});

it('waits past the stall limit for a download that keeps growing', async () => {
  const folder = electronPackage(`
    const grow = setInterval(() => fs.appendFileSync(require('os').tmpdir() + '/zip', 'x'), 20);
    setTimeout(() => { clearInterval(grow); ${FINISH} }, 6000);`);
  expect(await fetchBinary(folder, signal, 5000)).toBeDefined();
});

it.each([
  ['fails', 'process.exit(1)'],
  ['stalls', 'setInterval(() => {}, 1000)'],
])('gives up on a download that %s', async (_how, installer) => {
  expect(await fetchBinary(electronPackage(installer), signal, 300)).toBeUndefined();
});
