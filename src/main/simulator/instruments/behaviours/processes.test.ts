import { describe, expect, it } from 'vitest';
import { MODELS, modelById } from '@shared/devices/catalogue';
import { viewOf } from '@shared/devices/view';
import { resolve } from '@shared/values/resolve';
import { DeclaredInstrument } from '../declared-instrument';

function started(id, options = {}) {
  const instrument = new DeclaredInstrument(viewOf(modelById(id)), options);
  const { writeMode } = instrument.view;
  if (writeMode) instrument.write(writeMode.key, writeMode.enter);
  return instrument;
}

function give(instrument, key) {
  const { writes, raw } = instrument.view.command(key);
  expect(instrument.write(writes, raw)).toBeUndefined();
}

/** The values of `key` in each of the coming seconds, ticked as a line does. */
function watch(instrument, seconds, key = 'pv') {
  return Array.from({ length: seconds }, () => {
    for (let tick = 0; tick < 10; tick++) instrument.advance(0.1);
    return instrument.value(key);
  });
}

describe('the control loop', () => {
  const withFixedSv = MODELS.filter(
    ({ id, overview }) => overview.kind === 'controller' && id !== 'ttm-p4w',
  );

  it.each(withFixedSv)('brings PV to a new SV within a minute on the $name', ({ id }) => {
    const instrument = started(id);
    give(instrument, 'run');
    const key = resolve(instrument.view.parameter('sv').writesTo, instrument.samples) ?? 'sv';
    for (const factor of [1.5, 0.8]) {
      expect(instrument.write(key, Math.round(instrument.number(key) * factor))).toBeUndefined();
      const pvs = watch(instrument, 90);
      const sv = instrument.value('sv');
      expect(Math.abs(pvs[0] / sv - 1)).toBeGreaterThan(0.15);
      for (const pv of pvs.slice(60)) expect(Math.abs(pv / sv - 1)).toBeLessThan(0.01);
    }
  });

  it('gives the same run for the same seed, and another for another', () => {
    const run = (seed) => watch(started('ttm-000w', { seed }), 30);
    expect(run(7)).toEqual(run(7));
    expect(run(7)).not.toEqual(run(8));
  });

  it('cools to room temperature with no output when stopped', () => {
    const oven = started('ttm-000w');
    give(oven, 'stop');
    oven.advance(86_400);
    expect([oven.raw('out1'), oven.raw('outputs')]).toEqual([0, 0]);
    expect(oven.value('pv')).toBeCloseTo(25, 0);
  });

  const withManual = MODELS.filter(({ control }) => control?.manual && control.output);

  it.each(withManual)(
    'shows its output on the $name, and holds a manual one whatever PV does',
    ({ id }) => {
      const controller = started(id);
      for (const output of watch(controller, 5, 'out1')) expect(output).toBeCloseTo(40, -1.5);
      give(controller, 'manual');
      expect(
        controller.write(controller.view.parameter('out1').writesTo ?? 'out1', 900),
      ).toBeUndefined();
      expect(new Set(watch(controller, 60, 'out1'))).toEqual(new Set([90]));
      expect(controller.value('pv')).toBeGreaterThan(controller.value('sv') * 1.3);
    },
  );

  it('keeps within its output limits', () => {
    const oven = started('ttm-000w');
    oven.write('out1.high', 200);
    expect(Math.max(...watch(oven, 60, 'out1'))).toBe(20);
    expect(oven.value('pv')).toBeLessThan(120);
  });

  it('swings the output while it tunes, and ends by itself', () => {
    const oven = started('ttm-000w');
    give(oven, 'auto-tune');
    expect(oven.raw('mode')).toBe(3);
    expect(new Set(watch(oven, 20, 'out1'))).toEqual(new Set([0, 100]));
    watch(oven, 20);
    expect([oven.raw('mode'), oven.raw('autoTune')]).toEqual([0, 0]);
  });

  it('stays stopped when a stop ends the tuning', () => {
    const oven = started('ttm-000w');
    give(oven, 'auto-tune');
    give(oven, 'stop');
    oven.advance(1);
    expect([oven.raw('mode'), oven.raw('autoTune')]).toEqual([2, 0]);
  });

  it('cuts the output while the sensor has failed, and recovers', () => {
    const furnace = started('sr253');
    furnace.failSensor('over-range');
    expect(watch(furnace, 5, 'out1').at(-1)).toBe(0);
    furnace.failSensor();
    expect(watch(furnace, 90).at(-1)).toBeCloseTo(200, 0);
  });

  it('carries on from a PV that is set, and leaves a fault code alone', () => {
    const furnace = started('sr253');
    furnace.set('pv', 1000);
    expect(watch(furnace, 1)[0]).toBeLessThan(110);
    furnace.set('pv', 0x7fff);
    furnace.advance(5);
    expect(furnace.raw('pv')).toBe(0x7fff);
  });
});

describe('event outputs', () => {
  it.each([
    ['sr253', 4],
    ['mac3', 1],
  ])('trip and clear on the %s, whose code for PV high is %i', (id, code) => {
    const controller = started(id);
    controller.write('event1.mode', code);
    controller.write('event1.point', 2200);
    const eventAt = (sv) => {
      controller.write('sv1', sv);
      watch(controller, 60);
      return controller.number('events') & 1;
    };
    expect([2000, 2210, 2190, 2100].map(eventAt)).toEqual([0, 1, 1, 0]);
  });
});

describe('the TOHO family while running', () => {
  it('locks the steps of the running pattern on the TTM-P4W', () => {
    const kiln = started('ttm-p4w', { initial: { run: 1 } });
    expect([kiln.write('step8.sv', 10), kiln.write('step9.sv', 10)]).toEqual([
      'wrong-state',
      undefined,
    ]);
  });

  it('refuses a store on the VS3', () => {
    expect([1, 0].map((run) => started('vs3', { initial: { run } }).write('store', 0))).toEqual([
      'wrong-state',
      undefined,
    ]);
  });
});

describe('other processes', () => {
  it("keep an indicator's peaks until they are reset", () => {
    const indicator = started('sd24');
    const pvs = watch(indicator, 120);
    expect(indicator.value('pv.max')).toBeGreaterThanOrEqual(Math.max(...pvs));
    expect(indicator.value('pv.min')).toBeLessThanOrEqual(Math.min(...pvs));
    expect(indicator.value('pv.min')).toBeLessThan(indicator.value('pv.max'));
    give(indicator, 'reset-peaks');
    expect(indicator.raw('pv.min')).toBe(indicator.raw('pv.max'));
  });

  it('keep the wet bulb below the dry bulb', () => {
    const transmitter = started('tht-500');
    watch(transmitter, 30);
    expect(transmitter.value('dryBulb') - transmitter.value('wetBulb')).toBeGreaterThan(3);
  });

  it('flag a failed sensor on the THT-500', () => {
    const transmitter = started('tht-500');
    transmitter.failSensor('sensor-fault');
    expect([transmitter.read('status'), transmitter.read('pv')]).toEqual([{ raw: 1 }, { raw: 55 }]);
  });

  it('move a servo after its target, but not in standby', () => {
    const servo = started('em70');
    watch(servo, 20);
    expect(servo.value('pv')).toBeGreaterThan(48);
    expect(Math.abs(servo.value('pv') - servo.value('sv'))).toBeLessThan(2);
    give(servo, 'stop');
    expect(new Set(watch(servo, 30)).size).toBe(1);
  });

  it("take a regulator's output to the manual input within its limits, and to 0 in standby", () => {
    const regulator = started('ch01p');
    give(regulator, 'manual');
    regulator.write('sv', 9000);
    expect(watch(regulator, 2).at(-1)).toBe(90);
    regulator.write('out1.high', 6000);
    expect(watch(regulator, 2).at(-1)).toBe(60);
    give(regulator, 'stop');
    expect(watch(regulator, 2).at(-1)).toBe(0);
  });
});
