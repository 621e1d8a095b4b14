import { once } from 'node:events';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { startWebHost } from '@main/hosts/web/web-host';
import { SOCKET_PATH } from '@shared/api/socket';
import { temporaryFolder, testApp, write } from '../support/app';
import { fakeScreens } from '../support/fake-backend';
import { runs, spoiledJson } from '../support/mutations';
import { callOverSocket } from '../support/socket-call';
import { EXAMPLE_BOOK } from '../support/tymkon';

it('a spoiled message gets an answer, a named error or a closed socket, and writes nothing', async () => {
  const { app, device } = await testApp([{ model: 'ttm-000w', options: { still: true } }]);
  const deviceId = device.id;
  const { planId } = await write(app, deviceId, { sv: '50' });
  const { id: backupId } = await app.invoke('backups.take', { deviceId });
  const writes = device.instrument.writes.length;
  const web = await startWebHost({
    backend: app,
    screensFolder: fakeScreens(temporaryFolder()),
    port: 0,
  });
  onTestFinished(() => web.close());
  const { host, search } = new URL(web.url);

  const [edits, pens] = [[{ key: 'sv', text: '60' }], [{ deviceId, key: 'pv' }]];
  // None of these names a port or a host, so no spoiled one can reach out of the test.
  const calls = Object.entries({
    'parameters.read': { deviceId, keys: ['sv', '@SV1'] },
    'changes.planEdits': { deviceId, edits },
    'changes.planCommand': { deviceId, command: 'store' },
    'changeLog.search': { text: 'sv', deviceId, from: 0, to: 2e12, beforeId: 9, limit: 5 },
    'changeLog.planRevert': { planId, entryId: 1 },
    'backups.saveEdited': { backupId, edits, note: 'Cooler' },
    'history.trend': { pens, spanMs: 60_000, to: 1.7e12, columns: 100 },
    'history.addNote': { time: 1.7e12, deviceId, text: 'Loaded' },
    'alarms.history': { search: 'hot', before: 5 },
    'drafts.save': { name: 'trial', content: { steps: [1] } },
    'recipes.save': { book: EXAMPLE_BOOK },
  }).map(([name, input]) => spoiledJson(Buffer.from(JSON.stringify({ id: 1, name, input }))));

  const seen = new Set();
  const property = fc.asyncProperty(fc.oneof(...calls), async (bytes) => {
    const socket = new WebSocket(`ws://${host}${SOCKET_PATH}${search}`);
    await once(socket, 'open');
    socket.send(bytes, { binary: false });
    const { error, closed } = await new Promise<{ error?; closed? }>((resolve) => {
      socket.on('close', (code) => resolve({ closed: code }));
      socket.on('message', (data) => {
        const { answer } = JSON.parse(String(data));
        if (answer) resolve(answer);
      });
    });
    socket.terminate();
    expect(error?.kind, `${error?.message} for ${Buffer.from(bytes)}`).not.toBe('internal');
    seen.add(closed ? 'closed' : error ? 'error' : 'value');
  });
  await fc.assert(property, runs(400));
  expect(seen).toEqual(new Set(['closed', 'error', 'value']));
  expect(device.instrument.writes).toHaveLength(writes);
  expect((await callOverSocket(web.url, 'app.snapshot', {})).problems).toEqual([]);
}, 600_000);
