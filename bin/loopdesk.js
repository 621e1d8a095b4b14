#!/usr/bin/env node
// Runs on whatever Node the system has, so it keeps to old syntax and loads nothing it can avoid.
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';

const NEEDED_NODE = 24;
const program = new URL('../out/main/cli.js', import.meta.url);

function fail(message) {
  console.error(message);
  process.exit(2);
}

/** The binary of the optional `node` package, if npm installed it. */
function bundledNode() {
  try {
    const binary = process.platform === 'win32' ? 'node/bin/node.exe' : 'node/bin/node';
    return module.createRequire(import.meta.url).resolve(binary);
  } catch {
    return undefined;
  }
}

async function handOver() {
  const tooOld =
    `Loopdesk needs Node ${NEEDED_NODE} or later, and this is Node ${process.versions.node}. ` +
    'Install it from https://nodejs.org, or install Loopdesk again with its optional ' +
    'dependencies and their install scripts allowed.';
  const node = bundledNode();
  if (!node || node === process.execPath) fail(tooOld);
  const { spawn } = await import('node:child_process');
  // The channel closes if this process is killed outright, and the child then lets go of its ports.
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // Windows has no signals to pass on: the console tells the child itself, and kill() is brutal.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('error', () => fail(tooOld));
  child.on('exit', (code, signal) => {
    if (signal === null) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

/** Early releases of Node 24 call node:sqlite experimental each time that it loads. */
function hideExperimentalWarnings() {
  const printers = process.listeners('warning');
  process.removeAllListeners('warning');
  process.on('warning', (warning) => {
    if (warning.name !== 'ExperimentalWarning') printers.forEach((print) => print(warning));
  });
}

if (!existsSync(program)) fail('Loopdesk is not built yet. Run "npm run build" first.');
if (Number.parseInt(process.versions.node, 10) < NEEDED_NODE) {
  await handOver();
} else {
  hideExperimentalWarnings();
  module.enableCompileCache();
  await import(program.href);
}
