import { expect, it } from 'vitest';
import { workbench } from '../support/workbench';

it('keeps over a power cycle only what was stored', async () => {
  const bench = workbench();
  const { near, far } = await bench.cable();
  const simulator = await bench.simulate(['--model', 'ttm-000w', '--port', far]);
  const run = (...args: string[]) => bench.run([...args, '--model', 'ttm-000w', '--port', near]);

  expect((await run('write', 'sv=111', '--store', '--yes')).code).toBe(0);
  expect((await run('write', 'sv=222', '--yes')).code).toBe(0);
  await simulator.powerCycle();
  expect((await run('read', 'sv')).stdout).toBe('sv  111.0 °C\n');
});

it('plays on TCP, outlives its stdin, and stops cleanly', async () => {
  const bench = workbench();
  const { process } = await bench.simulate('--model mac3 --port tcp://127.0.0.1:0 --speed 60');
  process.child.stdin.end();
  const port = await process.says(/tcp:\S+/);
  expect((await bench.run(`read pv --model mac3 --port ${port}`)).code).toBe(0);
  expect(await process.stop()).toMatchObject({ code: 0, stdout: '' });
});
