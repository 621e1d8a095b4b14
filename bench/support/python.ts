import { fileURLToPath } from 'node:url';
import type { Running, Workbench } from '../../test/support/processes';

/** Debian's own, which is the one that has Debian's pymodbus. */
const PYTHON = '/usr/bin/python3';

/** A script in this folder that answers each line of its input with one line. */
export class PythonScript {
  private readonly process: Running;
  private linesRead = 0;

  constructor(bench: Workbench, name: string, args: readonly (string | number)[]) {
    const path = fileURLToPath(new URL(name, import.meta.url));
    this.process = bench.spawn(PYTHON, [path, ...args.map(String)]);
  }

  async nextLine(): Promise<string> {
    const { process } = this;
    const index = this.linesRead++;
    return process.until('answer', () => process.stdout.split('\n').slice(0, -1)[index]);
  }

  ask(order: string | number): Promise<string> {
    this.process.child.stdin.write(`${order}\n`);
    return this.nextLine();
  }
}
