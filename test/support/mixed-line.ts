import { createDevice } from '@main/simulator/create-device';
import { SimulatedLine } from '@main/simulator/line';
import { serveLine } from '@main/simulator/serve';
import { modelById } from '@shared/devices/catalogue';
import type { Link } from '@shared/devices/line';
import { PtyPair } from './pty';

export type Placed = [model: string, link?: Partial<Link>];

/** Simulated devices at the far end of a pseudo-terminal, at the pace of the first one's line. */
export async function mixedLine(placed: readonly Placed[]) {
  const devices = placed.map(([model, link]) => createDevice(modelById(model), link));
  const line = new SimulatedLine(devices, { paced: true });
  const cable = await PtyPair.start();
  const served = await serveLine(line, cable.far);
  async function close() {
    await served.close();
    line.close();
    await cable.stop();
  }
  return { port: cable.near, line, devices, close };
}
