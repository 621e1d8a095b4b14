import { onTestFinished } from 'vitest';
import { createDevice } from '@main/simulator/create-device';
import type { InstrumentOptions } from '@main/simulator/instruments/declared-instrument';
import { SimulatedLine } from '@main/simulator/line';
import { serveLine } from '@main/simulator/serve';
import { modelById } from '@shared/devices/catalogue';
import type { Link } from '@shared/devices/line';
import { listOf, type Arguments } from './processes';
import { workbench } from './workbench';

/**
 * A simulated device on loopback for the built command to talk to, while the test looks inside it.
 * `run` and `start` add the options that name it.
 */
export async function playedDevice(
  model: string,
  link: Partial<Link> = {},
  options: InstrumentOptions = {},
) {
  const device = createDevice(modelById(model), link, { still: true, ...options });
  const line = new SimulatedLine([device]);
  const served = await serveLine(line, 'tcp://127.0.0.1:0');
  onTestFinished(async () => {
    await served.close();
    line.close();
  });
  const bench = workbench();
  const settings = Object.entries({ port: served.path, model, ...link });
  const flags = settings.flatMap(([name, value]) => [`--${name}`, String(value)]);
  return {
    ...{ bench, line, device, flags, instrument: device.instrument },
    run: (args: Arguments) => bench.run([...listOf(args), ...flags]),
    start: (args: Arguments) => bench.start([...listOf(args), ...flags]),
  };
}
