import { expect, it, onTestFinished } from 'vitest';
import { mixedLine, type Placed } from '../support/mixed-line';
import { workbench } from '../support/workbench';

async function portWith(...placed: Placed[]) {
  const played = await mixedLine(placed);
  onTestFinished(played.close);
  return played;
}

it('scan --json lists each device once, with settings at which it can be read', async () => {
  const { port } = await portWith(['mac3', { address: 3 }], ['tp30', { address: 2 }]);
  const bench = workbench();
  const scan = await bench.run(`scan --port ${port} --protocol shimaden --addresses 2-3 --json`);
  expect(scan.code).toBe(0);
  const hits = JSON.parse(scan.stdout);
  const shared = { protocol: 'shimaden', baud: 9600, framing: 'stx' };
  expect(hits).toEqual([
    { ...shared, address: 2, model: 'tp30', format: '7E1', bcc: 'add' },
    { ...shared, address: 3, model: 'mac3', format: '7N1', bcc: 'none' },
  ]);
  expect(scan.stderr).toMatch(/Asked addresses 2-3 at (\d+) of \1 line settings/);
  const flags = Object.entries(hits[1]).map(([name, value]) => `--${name} ${value}`);
  expect((await bench.run(`read pv --port ${port} ${flags.join(' ')}`)).code).toBe(0);
});

it('a device whose answers do not decide has no model', async () => {
  const { port, devices } = await portWith(['ttm-000w']);
  devices[0].instrument.read = () => ({ refused: 'device-fault' });
  const { stdout } = await workbench().run(
    `scan --port ${port} --protocol toho --addresses 1 --json`,
  );
  expect(JSON.parse(stdout)).toMatchObject([
    { address: 1, model: null, candidates: expect.arrayContaining(['ttm-000w', 'vs3']) },
  ]);
});

it('Ctrl-C prints what was found', async () => {
  const scan = workbench().start('scan --port sim:');
  await scan.says(/Found ttm-000w/);
  const { code, stdout, stderr } = await scan.stop('SIGINT');
  expect(code).toBe(130);
  expect(stdout).toMatch(/^1 +toho +ttm-000w +9600 +8N2 +xor$/m);
  expect(stderr).toContain('Stopped before the end.');
});

it('a silent line gives an empty list, and says what to check', async () => {
  const bench = workbench();
  const { near } = await bench.cable();
  const ended = await bench.run(
    `scan --port ${near} --protocol tymkon --addresses 1 --thorough --json`,
  );
  expect(ended).toMatchObject({ code: 0, stdout: '[]\n' });
  expect(ended.stderr).toMatch(/No device answered. Check/);
});

it.each([
  ['--port sim: --addresses 1-300', 2, /no address or rising range/],
  ['--addresses 1', 2, /--port/],
  ['--port sim:nowhere --json', 3, /no port "sim:nowhere"/],
])('scan %s exits %i', async (args, code, message) => {
  const ended = await workbench().run(`scan ${args}`);
  expect(ended).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(message) });
});
