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

it('plays the wire faults that it is given', async () => {
  const bench = workbench();
  async function readUnder(faults: string) {
    const device = '--model tp30 --protocol modbus-rtu --port';
    const { process } = await bench.simulate(`${device} tcp://127.0.0.1:0 ${faults}`);
    return bench.run(`read sv --trace ${device} ${await process.says(/tcp:\S+/)}`);
  }
  expect(await readUnder('--fault stray --fault batches:50')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('stray bytes'),
  });
  expect((await readUnder('--fault flip-reply')).stderr).toMatch(/was garbled/);
  expect(await bench.run('simulate --model tp30 --port x --fault late:200')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('a percentage up to 100'),
  });
});
