import { z } from 'zod';
import type { Link } from '@shared/devices/line';
import type { Workbench } from '../../test/support/processes';
import { PythonScript } from './python';

/** 8N2: as long as the TP30's factory 8E1, and a pseudo-terminal takes no parity. */
const CHARACTER_BITS = 11;

const exchangesSchema = z.array(z.object({ bytes: z.number(), gapMs: z.number() }));

export interface PortTerms {
  readonly baud: number;
  /** From the end of a request to the start of its reply. */
  readonly delayMs: number;
}

export interface Pace {
  /** The time that the wire needs for these exchanges, over the time that they took. */
  readonly shareOfLimit: number;
  readonly gapsMs: readonly number[];
}

const characterMsAt = (baud: number): number => (CHARACTER_BITS * 1000) / baud;

/** From the Modbus serial line specification, and not from the code under test. */
export function requiredGapMs(baud: number): number {
  return baud > 19_200 ? 1.75 : 3.5 * characterMsAt(baud);
}

/** A pseudo-terminal with TP30s behind it, played and timed by another process. */
export class PacedPort {
  private constructor(
    readonly path: string,
    private readonly terms: PortTerms,
    private readonly script: PythonScript,
  ) {}

  static async start(bench: Workbench, terms: PortTerms): Promise<PacedPort> {
    const { baud, delayMs } = terms;
    const args = [characterMsAt(baud), delayMs];
    const script = new PythonScript(bench, 'paced-device.py', args);
    return new PacedPort(await script.nextLine(), terms, script);
  }

  link(address: number): Link {
    return { protocol: 'modbus-rtu', address, baud: this.terms.baud, format: '8N2' };
  }

  /** Of the exchanges since the last call. */
  async pace(): Promise<Pace> {
    const exchanges = exchangesSchema.parse(JSON.parse(await this.script.ask('report')));
    const { baud, delayMs } = this.terms;
    let [limitMs, takenMs] = [0, 0];
    for (const { bytes, gapMs } of exchanges) {
      const busyMs = bytes * characterMsAt(baud) + delayMs;
      limitMs += busyMs + requiredGapMs(baud);
      takenMs += busyMs + gapMs;
    }
    return { shareOfLimit: limitMs / takenMs, gapsMs: exchanges.map(({ gapMs }) => gapMs) };
  }
}
