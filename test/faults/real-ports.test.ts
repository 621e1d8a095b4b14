import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { SimulatedLine } from '@main/simulator/line';
import { serveLine } from '@main/simulator/serve';
import { planEdits, testApp, write } from '../support/app';
import { deviceOf, SPEAKERS } from '../support/faulty-site';
import { PtyPair } from '../support/pty';
import { requireTool } from '../support/tools';

/** A first poll of all nine is over a hundred exchanges, in real time. */
const PATIENCE_MS = 60_000;

/** An adapter that is named by a link, as in /dev/serial/by-id. Its terminal's name may change. */
async function adapter(line) {
  const pair = await PtyPair.start();
  let served = await serveLine(line, pair.far);
  onTestFinished(async () => {
    await served.close();
    await pair.stop();
  });
  return {
    path: pair.near,
    vanish: () => pair.unplug(),
    async comeBack() {
      await served.close();
      // Another pair takes the names that were freed.
      const squatter = await PtyPair.start();
      onTestFinished(() => squatter.stop());
      await pair.replug();
      served = await serveLine(line, pair.far);
    },
  };
}

/** Debian's ser2net on loopback. It is killed, as by a power cut. */
async function deviceServer(line) {
  const placeholder = await serveLine(new SimulatedLine([], { speed: 0 }), 'tcp://127.0.0.1:0');
  await placeholder.close();
  const { path } = placeholder;
  const settings = `127.0.0.1,${new URL(path).port}:raw:0:${(await adapter(line)).path}:9600 LOCAL`;
  let vanish;
  async function comeBack() {
    const server = spawn(requireTool('ser2net'), ['-n', '-u', '-C', settings], { stdio: 'ignore' });
    await once(server, 'spawn');
    const exited = once(server, 'exit');
    vanish = async () => void (server.kill('SIGKILL'), await exited);
    onTestFinished(vanish);
  }
  await comeBack();
  return { path, vanish: () => vanish(), comeBack };
}

describe.each([
  ['an adapter', adapter],
  ['a device server', deviceServer],
])('%s with a device of each protocol', { timeout: 3 * PATIENCE_MS }, (_, connect) => {
  async function site() {
    const wanted = SPEAKERS.map((speaker, index) => ({
      ...deviceOf(speaker, { address: index + 1, format: '8N1', timeoutMs: 1000 }),
      pollMs: 3000,
    }));
    const { app, line, devices } = await testApp(wanted, { line: { speed: 0 } });
    const port = await connect(line);
    for (const { id: deviceId, session } of devices) {
      await app.invoke('devices.update', {
        deviceId,
        device: { ...session.device, port: port.path },
      });
    }
    const { polling } = app.services;
    polling.start();
    const allAre = (state) =>
      expect
        .poll(() => polling.statuses.map((one) => one.state), { timeout: PATIENCE_MS })
        .toEqual(devices.map(() => state));
    await allAre('online');
    return { app, line, devices, port, allAre };
  }

  it('is found again after it vanishes while idle', async () => {
    const { port, allAre } = await site();
    await port.vanish();
    await allAre('port-down');
    await port.comeBack();
    await allAre('online');
  });

  it('sends nothing of a change that it cut off, once it is back', async () => {
    const { app, line, devices, port, allAre } = await site();
    const { id, instrument, simulated } = devices.find(({ link }) => link.protocol === 'toho');
    await write(app, id, { sv: '50' });
    const { id: planId } = await planEdits(app, id, { sv: '11', 'input.bias': '2' });
    let vanished;
    const isWrite = (bytes) => Buffer.from(bytes).includes('04W');
    line.faults.once({ kind: 'lose-reply' }, { device: simulated, when: isWrite });
    line.requests.on((bytes) => (vanished ??= isWrite(bytes) ? port.vanish() : undefined));
    const { rows, failure } = await app.invoke('changes.confirm', { planId });
    expect([failure.kind, ...rows.map(({ outcome }) => outcome)]).toEqual([
      'port',
      'unknown',
      'not sent',
    ]);
    await vanished;
    await allAre('port-down');
    await port.comeBack();
    await allAre('online');
    expect(instrument.writes.map(({ key }) => key)).toEqual(['sv', rows[0].key]);
  });
});
