import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { PtyPair } from './pty';
import { requireTool } from './tools';

export const LAUNCHER = fileURLToPath(new URL('../../bin/loopdesk.js', import.meta.url));

const PATIENCE_MS = 55_000;

export interface Ended {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** A child process whose output is kept. */
export class Running {
  readonly child: ChildProcessWithoutNullStreams;
  readonly ended: Promise<Ended>;
  stdout = '';
  stderr = '';
  private over = false;

  constructor(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) {
    this.child = spawn(command, args, { env: { ...process.env, ...env } });
    this.child.stdout.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.child.on('error', (error) => (this.stderr += error.message));
    this.ended = new Promise((resolve) => {
      this.child.on('close', (code) => {
        this.over = true;
        resolve({ code, stdout: this.stdout, stderr: this.stderr });
      });
    });
  }

  /** Fails, with the output so far, if the process ends first. */
  async until<T>(what: string, look: () => T | undefined | false): Promise<T> {
    for (const deadline = Date.now() + PATIENCE_MS; ; await delay(20)) {
      const found = look();
      if (found) return found;
      if (this.over || Date.now() > deadline) {
        const command = this.child.spawnargs.join(' ');
        throw new Error(`No ${what} from ${command}\n${this.stdout}${this.stderr}`);
      }
    }
  }

  /** Waits for text on stdout or stderr. */
  says(pattern: RegExp): Promise<string> {
    return this.until(String(pattern), () => pattern.exec(this.stdout + this.stderr)?.[0]);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<Ended> {
    this.child.kill(signal);
    return this.ended;
  }
}

export interface Simulator {
  readonly process: Running;
  powerCycle(): Promise<void>;
}

/** A string is split at its spaces; give a list where an argument may hold one. */
export type Arguments = string | readonly string[];
export const listOf = (args: Arguments) => (typeof args === 'string' ? args.split(' ') : args);

/** A temporary folder and the processes of one test. Both vitest and Playwright use it. */
export class Workbench {
  readonly folder = mkdtempSync(join(tmpdir(), 'loopdesk-'));
  readonly dataFolder = join(this.folder, 'data');
  private readonly started: Running[] = [];
  private readonly cables: PtyPair[] = [];

  spawn(command: string, args: Arguments, env?: NodeJS.ProcessEnv): Running {
    const running = new Running(command, listOf(args), { LOOPDESK_DATA: this.dataFolder, ...env });
    this.started.push(running);
    return running;
  }

  /** Starts the built `loopdesk`. */
  start(args: Arguments, env?: NodeJS.ProcessEnv): Running {
    return this.spawn(process.execPath, [LAUNCHER, ...listOf(args)], env);
  }

  /** Runs the built `loopdesk` to its end, with no terminal. */
  run(args: Arguments, env?: NodeJS.ProcessEnv): Promise<Ended> {
    const running = this.start(args, env);
    running.child.stdin.end();
    return running.ended;
  }

  /** Two pseudo-terminals joined like a cable: `near` and `far`. */
  async cable(): Promise<PtyPair> {
    requireTool('socat');
    const pair = await PtyPair.start();
    this.cables.push(pair);
    return pair;
  }

  /** Starts `loopdesk simulate`, and waits until it is ready. */
  async simulate(args: Arguments): Promise<Simulator> {
    const running = this.start(['simulate', ...listOf(args)]);
    await running.says(/Ready/);
    const cycles = () => running.stderr.split('Power is back').length;
    return {
      process: running,
      async powerCycle() {
        const before = cycles();
        running.child.stdin.write('power-cycle\n');
        await running.until('power cycle', () => cycles() > before);
      },
    };
  }

  async close(): Promise<void> {
    for (const running of this.started.toReversed()) await running.stop('SIGKILL');
    for (const cable of this.cables) await cable.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
