import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { playedDevice } from '../support/played-device';
import { workbench } from '../support/workbench';

const ttm = () => playedDevice('ttm-000w', {}, { initial: { pv: -15, sv: 1205 } });
const linesOf = (stdout: string) => stdout.split('\n').slice(0, -1);
const qualities = (stdout: string) =>
  linesOf(stdout).map((line) => JSON.parse(line).values.pv.quality);

describe('read', () => {
  it('gives values keyed as typed, and nothing on stderr', async () => {
    const { run, instrument } = await ttm();
    const { code, stdout, stderr } = await run('read pv @SV1 --json');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(JSON.parse(stdout)).toEqual({
      pv: { value: -1.5, raw: -15, unit: '°C', quality: 'good' },
      '@SV1': { value: 120.5, raw: 1205, unit: '°C', quality: 'good' },
    });
    expect(instrument.writes).toEqual([]);
  });

  it('takes its options before the command too, and traces on stderr', async () => {
    const { bench, flags } = await ttm();
    const { stdout, stderr } = await bench.run([...flags, '--trace', 'read', 'pv']);
    expect(stdout).toBe('pv  -1.5 °C\n');
    // STX, address 01, R, PV1, ETX.
    expect(stderr).toContain('> 02 30 31 52 50 56 31 03');
  });

  it('gives no number for a broken sensor', async () => {
    const { run, instrument } = await ttm();
    instrument.failSensor('over-range');
    const { pv } = JSON.parse((await run('read pv --json')).stdout);
    expect(pv).toMatchObject({ value: null, quality: 'over-range' });
  });

  it('reads the demo plant', async () => {
    const { stdout } = await workbench().run('read pv --port sim: --model sr253 --json');
    expect(JSON.parse(stdout).pv.quality).toBe('good');
  });

  it('exits 3 for a silent device', async () => {
    const { run } = await ttm();
    expect(await run('read pv --address 9 --timeout 30')).toMatchObject({ code: 3, stdout: '' });
  });

  it.each(['read', 'watch'])('%s exits 3 for a missing port, and names it', async (command) => {
    const bench = workbench();
    const port = join(bench.folder, 'ttyGone');
    const { code, stderr } = await bench.run([command, 'pv', '--model', 'mac3', '--port', port]);
    expect(code).toBe(3);
    expect(stderr).toContain(port);
  });
});

describe('watch', () => {
  it('prints a line for each poll', async () => {
    const { code, stdout } = await (await ttm()).run('watch pv --interval 0 --count 3 --json');
    const poll = {
      time: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/),
      values: { pv: { value: -1.5, raw: -15, unit: '°C', quality: 'good' } },
    };
    expect(code).toBe(0);
    expect(linesOf(stdout).map((line) => JSON.parse(line))).toEqual([poll, poll, poll]);
  });

  it('shows a gap while the device is silent, carries on, and ends on Ctrl-C', async () => {
    const { start, line } = await ttm();
    const watch = start('watch pv --interval 20 --timeout 200 --json');
    await watch.says(/"good"/);
    const revive = line.faults.add({ kind: 'dead' });
    await watch.says(/"value":null,"raw":null,"unit":"°C","quality":"no-reply"/);
    revive();
    await watch.until('recovery', () => /no-reply.*good/.test(qualities(watch.stdout).join()));
    expect((await watch.stop('SIGINT')).code).toBe(0);
  });

  it('exits 3 if no poll was ever answered', async () => {
    const { run } = await ttm();
    const { code, stdout } = await run('watch pv --address 9 --timeout 20 --count 1 --json');
    expect([code, qualities(stdout)]).toEqual([3, ['no-reply']]);
  });

  it('ends quietly when its reader goes away', async () => {
    const watch = (await ttm()).start('watch pv --interval 0');
    await watch.says(/°C/);
    watch.child.stdout.destroy();
    expect(await watch.ended).toMatchObject({ code: 0, stderr: '' });
  });
});
