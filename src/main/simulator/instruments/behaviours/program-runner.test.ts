import { describe, expect, it } from 'vitest';
import { modelById } from '@shared/devices/catalogue';
import { fitProgram } from '@shared/programs/fit';
import { ProgramStore } from '@shared/programs/store';
import { minutes, onePattern } from '../../../../../test/support/programs';
import { createDevice } from '../../create-device';
import { DEMO_LINES } from '../../demo-layout';

const RAMP_AND_SOAK = [
  { sv: 300, time: minutes(20), pid: 2 },
  { sv: 300, time: minutes(80) },
];

function started(model, steps, settings = {}, options = {}) {
  const { instrument } = createDevice(modelById(model), {}, options);
  const store = new ProgramStore(instrument.view, instrument.samples);
  const { mode } = store.layout;
  for (const { key, raw } of fitProgram(onePattern(steps, settings), store).writes)
    instrument.set(key, raw);
  if (mode) instrument.set(mode.key, mode.raw);
  instrument.obey('run');
  const at = (location) => instrument.raw(instrument.view.parameter(`@${location}`).key);
  return { instrument, at };
}

describe('a simulated program', () => {
  it('ramps its SV, and shows the words of TP30 manual 7', () => {
    const { instrument, at } = started('tp30', RAMP_AND_SOAK, { startSv: 100 });
    instrument.advance(minutes(5));
    expect(['0101', '0120', '0121', '0123', '0124', '0125', '0126'].map(at)).toEqual([
      1500, 0x8401, 1, 1, 1, 15, 2,
    ]);
    instrument.advance(minutes(15));
    expect(['0101', '0120', '0124', '0125'].map(at)).toEqual([3000, 0x8201, 2, 0x50]);
    instrument.advance(minutes(80));
    expect(['0120', '0121', '0124', '0125'].map(at)).toEqual([0x8000, 0x7ffe, 0x7ffe, 0x7ffe]);
  });

  it('shows the time left in BCD on the FP93', () => {
    const { instrument, at } = started('fp93', RAMP_AND_SOAK);
    instrument.advance(minutes(20));
    expect(at('0125')).toBe(0x0120);
  });

  it('holds, resumes, skips and resets', () => {
    const { instrument, at } = started('mac3', RAMP_AND_SOAK);
    instrument.write('program.hold', 1);
    instrument.advance(60);
    expect(at('0135')).toBe(2000);
    instrument.write('program.hold', 0);
    instrument.advance(61);
    expect([at('0125'), at('0135')]).toEqual([2000, 1859]);
    instrument.write('program.skip', 1);
    expect([at('0124'), at('0135')]).toEqual([2, 8000]);
    instrument.write('program.hold', 1);
    instrument.write('standby', 1);
    expect([at('0120'), at('0124')]).toEqual([0x8000, 0x7ffe]);
  });

  it('repeats a pattern, and stays in an endless step', () => {
    const twice = started('mac3', RAMP_AND_SOAK, { repeats: 2 });
    twice.instrument.advance(minutes(101));
    expect(['0123', '0124', '0133'].map(twice.at)).toEqual([2, 1, 0]);
    const endless = started('mac3', [{ sv: 80, time: 'endless' }]);
    endless.instrument.advance(minutes(10_000));
    expect(['0101', '0124', '0125'].map(endless.at)).toEqual([800, 1, 10000]);
  });

  it('joins the first ramp at the PV with a PV start', () => {
    const { at } = started('tp30', RAMP_AND_SOAK, { startSv: 100, start: 'pv' });
    expect([at('0100'), at('0101'), at('0125')]).toEqual([2000, 2000, 10]);
  });

  it('does not count a guaranteed soak until the PV is in its band', () => {
    const { instrument, at } = started(
      'tp30',
      RAMP_AND_SOAK,
      { soakBand: 2 },
      { programSpeed: 60 },
    );
    instrument.obey('stop');
    instrument.obey('run');
    instrument.write('comMode', 1);
    instrument.write('program.skip', 1);
    instrument.advance(3);
    expect([at('0120') & 4, at('0125')]).toEqual([4, 80]);
    for (let second = 0; second < 70; second++) instrument.advance(1);
    expect(at('0120') & 4).toBe(0);
    expect(at('0125')).toBeLessThan(80);
    expect(instrument.value('pv')).toBeCloseTo(300, -1);
  });

  it('jumps from step to step on the VS4, round its loops, and leaves the fixed SV alone', () => {
    const steps = [50, 90, 70, 30].map((sv) => ({
      sv,
      time: 60,
      ...(sv === 70 && { returnTo: 2, runs: 2 }),
    }));
    const { instrument, at } = started('vs4', steps);
    const seen = Array.from({ length: 7 }, () => {
      const now = at('ST') && instrument.setpoint;
      instrument.advance(60);
      return now;
    });
    expect(seen).toEqual([50, 90, 70, 90, 70, 30, 0]);
    expect([at('RUN'), at('SV1')]).toEqual([0, 600]);
  });

  it('survives an endless pattern of steps with no time', () => {
    const { instrument, at } = started('mac3', [{ sv: 1, time: 0 }], { repeats: 'endless' });
    instrument.advance(1);
    expect(at('0133')).toBe(10000);
  });

  it('begins again if it ran from the start, until someone stops it', () => {
    const { instrument } = createDevice(modelById('ttm-p4w'), {}, { initial: { run: 1 } });
    instrument.advance(minutes(1000));
    expect(instrument.raw('run')).toBe(1);
    for (const raw of [0, 1]) instrument.write('run', raw);
    instrument.advance(minutes(1000));
    expect(instrument.raw('run')).toBe(0);
  });

  it('is held by every demo device that has programs, with nothing that does not fit', () => {
    for (const { model, program } of DEMO_LINES.flatMap(({ devices }) => devices)) {
      const { view, samples } = createDevice(modelById(model)).instrument;
      if (view.model.program)
        expect(fitProgram(program, new ProgramStore(view, samples)).misfits, model).toEqual([]);
    }
  });
});
