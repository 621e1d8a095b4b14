import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Two pseudo-terminals joined by socat, like two adapters on one cable. */
export class PtyPair {
  /** The end for the master. */
  readonly near: string;
  /** The end for the device. */
  readonly far: string;
  private socat: ChildProcess | undefined;

  private constructor(private readonly folder: string) {
    this.near = join(folder, 'near');
    this.far = join(folder, 'far');
  }

  static async start(): Promise<PtyPair> {
    const pair = new PtyPair(await mkdtemp(join(tmpdir(), 'loopdesk-pty-')));
    await pair.replug();
    return pair;
  }

  /** Both ends vanish, and their paths with them. */
  async unplug(): Promise<void> {
    const { socat } = this;
    this.socat = undefined;
    if (!socat || socat.exitCode !== null) return;
    socat.kill();
    await once(socat, 'exit');
  }

  /** New terminals appear at the same paths. */
  async replug(): Promise<void> {
    const ends = [this.near, this.far].map((path) => `pty,raw,echo=0,link=${path}`);
    const socat = spawn('socat', ['-d', '-d', ...ends], { stdio: ['ignore', 'ignore', 'pipe'] });
    this.socat = socat;
    await new Promise<void>((resolve, reject) => {
      let said = '';
      socat.stderr.on('data', (chunk) => {
        said += chunk;
        if (said.includes('starting data transfer loop')) resolve();
      });
      socat.on('error', (cause) => reject(new Error('These tests need socat.', { cause })));
      socat.on('exit', () => reject(new Error(`socat ended: ${said}`)));
    });
  }

  async stop(): Promise<void> {
    await this.unplug();
    await rm(this.folder, { recursive: true, force: true });
  }
}
