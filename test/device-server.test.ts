import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { NotSent } from '@main/bus/exchange';
import { PortBus } from '@main/bus/port-bus';
import { transportFor } from '@main/bus/transports/transport-for';
import { SimulatedLine } from '@main/simulator/line';
import { serveLine } from '@main/simulator/serve';
import { PtyPair } from './support/pty';
import { ask, toyDevice } from './support/toy-device';

/** Resolves to a function that kills it, as a power cut would. */
async function startSer2net(terminal: string, port: string) {
  const settings = `127.0.0.1,${port}:raw:0:${terminal}:9600 LOCAL`;
  // Debian keeps it in /usr/sbin, which a user's PATH lacks.
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const server = spawn('ser2net', ['-n', '-u', '-C', settings], { stdio: 'ignore', env });
  await once(server, 'spawn');
  const exited = once(server, 'exit');
  const kill = async () => void (server.kill('SIGKILL'), await exited);
  onTestFinished(kill);
  return kill;
}

it('works through ser2net, drops a queued write when it dies, and resumes when it returns', async () => {
  const pair = await PtyPair.start();
  const device = toyDevice(1);
  const line = new SimulatedLine([device], { speed: 0 });
  const placeholder = await serveLine(line, 'tcp://127.0.0.1:0');
  await placeholder.close();
  const { path } = placeholder;
  const served = await serveLine(line, pair.far);
  const bus = new PortBus({ path, open: transportFor({ path }), reopenMs: 20 });
  onTestFinished(async () => {
    await Promise.all([bus.close(), served.close()]);
    await pair.stop();
  });

  const kill = await startSer2net(pair.near, new URL(path).port);
  await expect.poll(() => ask(bus, '1?a')).toBe('1=10');
  const stopListening = line.requests.on(() => void kill());
  const [read, write] = await Promise.allSettled([ask(bus, '2?a'), ask(bus, '1!a7')]);
  stopListening();
  expect(read.reason.kind).toBe('port');
  expect(write.reason).toBeInstanceOf(NotSent);

  await kill();
  await startSer2net(pair.near, new URL(path).port);
  await expect.poll(() => ask(bus, '1?b')).toBe('1=11');
  expect([device.items.a, bus.connection]).toEqual(['10', 1]);
});
