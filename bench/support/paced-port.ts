import { z } from 'zod';
import type { Link } from '@shared/devices/line';
import type { Workbench } from '../../test/support/processes';
import { PythonScript } from './python';

const DEVICE_DELAY_MS = 5;
/** 8N2: as long as the TP30's factory 8E1, and a pseudo-terminal takes no parity. */
const CHARACTER_BITS = 11;

const exchangesSchema = z.array(z.object({ bytes: z.number(), gapMs: z.number() }));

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
    private readonly baud: number,
    private readonly script: PythonScript,
  ) {}

  /** An attentive device spins while a request is due, so that it times the gap exactly. */
  static async start(bench: Workbench, baud: number, attentive = false): Promise<PacedPort> {
    const args = [characterMsAt(baud), DEVICE_DELAY_MS, ...(attentive ? ['attentive'] : [])];
    const script = new PythonScript(bench, 'paced-device.py', args);
    return new PacedPort(await script.nextLine(), baud, script);
  }

  link(address: number): Link {
    return { protocol: 'modbus-rtu', address, baud: this.baud, format: '8N2' };
  }

  /** Of the exchanges since the last call. */
  async pace(): Promise<Pace> {
    const exchanges = exchangesSchema.parse(JSON.parse(await this.script.ask('report')));
    let [limitMs, takenMs] = [0, 0];
    for (const { bytes, gapMs } of exchanges) {
      const busyMs = bytes * characterMsAt(this.baud) + DEVICE_DELAY_MS;
      limitMs += busyMs + requiredGapMs(this.baud);
      takenMs += busyMs + gapMs;
    }
    return { shareOfLimit: limitMs / takenMs, gapsMs: exchanges.map(({ gapMs }) => gapMs) };
  }
}
