import { expect, onTestFinished, test } from 'vitest';
import { LOOPBACK, mosquitto } from '../support/mosquitto';
import { playedDevice } from '../support/played-device';
import type { Workbench } from '../support/processes';
import { callOverSocket } from '../support/socket-call';
import { workbench } from '../support/workbench';

async function serve(bench: Workbench) {
  const server = bench.start('serve --listen 0');
  return { server, url: await server.says(/http:\S+(?=\n)/) };
}

test('the broker says "offline" for a gateway that is killed, which publishes again when it is back', async () => {
  const bench = workbench();
  const broker = await mosquitto(bench);
  const historian = await broker.listen();
  onTestFinished(historian.close);
  const statuses = () => historian.on('plant/status');
  const { server, url } = await serve(bench);
  await callOverSocket(url, 'mqtt.save', {
    ...{ enabled: true, host: LOOPBACK, port: broker.port, tls: false, ca: '' },
    ...{ topic: 'plant', everySeconds: 1 },
  });
  await expect.poll(statuses).toEqual(['online']);
  await server.stop('SIGKILL');
  await expect.poll(statuses).toEqual(['online', 'offline']);
  const latecomer = await broker.listen('latecomer');
  onTestFinished(latecomer.close);
  await expect
    .poll(() => latecomer.heard)
    .toContainEqual({ topic: 'plant/status', text: 'offline', retained: true });

  const again = await serve(bench);
  await expect.poll(statuses).toEqual(['online', 'offline', 'online']);
  expect((await again.server.stop('SIGTERM')).code).toBe(0);
  await expect.poll(statuses).toEqual(['online', 'offline', 'online', 'offline']);
});

test('the command line obeys the operator mode of its data folder', async () => {
  const { bench, device, flags, instrument, run } = await playedDevice('mac3');
  const { server, url } = await serve(bench);
  const { id: deviceId } = await callOverSocket(url, 'devices.add', {
    device: { name: 'Oven', port: flags[1], model: 'mac3', link: device.link },
  });
  const band = { min: 100, max: 150, unit: '°C' };
  await callOverSocket(url, 'lock.allow', { deviceId, kind: 'value', key: 'sv', band });
  await callOverSocket(url, 'lock.engage', { pin: '2468' });
  await server.stop('SIGKILL');

  for (const change of ['write pid1.p=9', 'write sv=151', 'do stop']) {
    const { code, stderr } = await run(`${change} --yes`);
    expect([code, stderr]).toEqual([2, expect.stringContaining('Operator mode is on')]);
  }
  expect(instrument.writes).toEqual([]);
  expect((await run('read pv')).code).toBe(0);
  expect((await run('write sv=149 --yes')).code).toBe(0);
  expect(instrument.raw('sv1')).toBe(1490);
});
