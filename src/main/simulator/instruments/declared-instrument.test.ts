import { describe, expect, it } from 'vitest';
import { MODELS, modelById } from '@shared/devices/catalogue';
import { isWritable } from '@shared/devices/parameter';
import { viewOf } from '@shared/devices/view';
import { formatOf } from '@shared/values/format';
import { fits } from '@shared/values/parse';
import { createDevice } from '../create-device';
import { DeclaredInstrument } from './declared-instrument';
import { inView } from './windows';

const still = (id, options = {}, protocol?) =>
  new DeclaredInstrument(viewOf(modelById(id), protocol), { still: true, ...options });

function inComMode(id, options = {}) {
  const instrument = still(id, options);
  instrument.write('comMode', 1);
  return instrument;
}

function outOfRange(instrument) {
  const { view, samples } = instrument;
  return view.parameters
    .filter(
      (one) => one.access === 'rw' && !fits(formatOf(view, one, samples), instrument.raw(one.key)),
    )
    .map(({ key }) => key);
}

describe('a declared instrument', () => {
  it.each(MODELS)('starts the $name with every setting in range', ({ id }) => {
    expect(outOfRange(still(id))).toEqual([]);
  });

  it('refuses what the declaration forbids, and records only what it took', () => {
    const oven = still('ttm-000w', { unfitted: ['event 2'] });
    expect(oven.read('nothing')).toEqual({ refused: 'no-such-item' });
    expect(oven.read('store')).toEqual({ refused: 'write-only' });
    expect(oven.read('event2.high')).toEqual({ refused: 'not-fitted' });
    expect(oven.write('event2.high', 1)).toBe('not-fitted');
    expect(oven.write('pv', 1)).toBe('read-only');
    expect(oven.write('sv', 4001)).toBe('out-of-range');
    expect(oven.write('out1', 500)).toBe('wrong-state');
    expect(oven.write('sv', 4000)).toBeUndefined();
    expect(oven.writes).toEqual([{ key: 'sv', raw: 4000 }]);
  });

  it('names a key that a test has mistyped', () => {
    expect(() => still('vs3', { initial: { sv9: 1 } })).toThrow('no parameter "sv9"');
  });

  it('reads an unfitted read-only word as 0 where the model does', () => {
    const { option } = viewOf(modelById('sr253')).parameter('heater.onCurrent');
    expect(still('sr253', { unfitted: [option] }).read('heater.onCurrent')).toEqual({ raw: 0 });
  });

  it('takes writes only in COM mode, and shows the mode', () => {
    const furnace = still('sr253');
    expect(furnace.write('sv1', 100)).toBe('wrong-mode');
    furnace.write('comMode', 1);
    expect(furnace.number('status') & 0x100).toBe(0x100);
    expect(furnace.write('sv1', 100)).toBeUndefined();
    furnace.write('comMode', 0);
    expect(furnace.write('sv1', 200)).toBe('wrong-mode');
  });

  it('heeds MOD over toho and not over Modbus', () => {
    const readOnly = { initial: { comMode: 0 } };
    expect(still('ttm-000w', readOnly).write('sv', 100)).toBe('wrong-mode');
    expect(still('ttm-000w', readOnly, 'modbus-rtu').write('sv', 100)).toBeUndefined();
  });

  it('takes a word signed or unsigned', () => {
    const dryer = still('mac3');
    dryer.write('input.bias', 0xffff);
    expect(dryer.read('input.bias')).toEqual({ raw: -1 });
  });

  it('loses a write at power-off unless it was stored', () => {
    const oven = still('ttm-000w');
    oven.write('sv', 2000);
    oven.powerCycle();
    expect([oven.raw('sv'), oven.eepromWrites]).toEqual([1500, 0]);
    oven.write('sv', 2000);
    oven.write('store', 12345);
    oven.powerCycle();
    expect([oven.raw('sv'), oven.eepromWrites]).toEqual([2000, 1]);
  });

  it.each([
    ['RAM', 0, [0, 3], 0],
    ['EEPROM', 1, [5000, 20], 2],
    ['mixed', 2, [0, 20], 1],
  ])('keeps what the %s memory mode keeps', (_, memoryMode, kept, eepromWrites) => {
    const regulator = still('ch01p', { initial: { memoryMode } });
    regulator.write('sv', 5000);
    regulator.write('softStart', 20);
    regulator.powerCycle();
    expect([regulator.raw('sv'), regulator.raw('softStart')]).toEqual(kept);
    expect(regulator.eepromWrites).toBe(eepromWrites);
  });

  it('keeps what is set on the panel', () => {
    const oven = still('ttm-000w');
    oven.set('sv', 777);
    oven.powerCycle();
    expect(oven.raw('sv')).toBe(777);
  });

  it('pulls values back into range when a limit moves', () => {
    const oven = still('ttm-000w');
    oven.write('svLimit.high', 1000);
    expect([oven.raw('sv'), oven.raw('sv2')]).toEqual([1000, 800]);
  });

  const withRanges = MODELS.filter((model) => {
    const range = viewOf(model).find('input.range');
    return range?.kind === 'choice' && range.access === 'rw';
  });

  it.each(withRanges)(
    'keeps every setting of the $name in range as its input range changes',
    ({ id }) => {
      const instrument = still(id);
      const { view } = instrument;
      if (view.writeMode) instrument.write(view.writeMode.key, view.writeMode.enter);
      if (view.model.control) instrument.obey('stop');
      for (const code of Object.keys(view.parameter('input.range').choices)) {
        expect(instrument.write('input.range', Number(code))).toBeUndefined();
        expect(outOfRange(instrument), `range ${code}`).toEqual([]);
      }
    },
  );

  it('resets what a write resets, unless the value stays the same', () => {
    const indicator = inComMode('sd24');
    indicator.write('event1.point', 700);
    indicator.write('input.range', 95);
    expect(indicator.raw('event1.point')).toBe(700);
    indicator.write('input.range', 94);
    expect(indicator.raw('event1.point')).toBe(1000);
  });

  it.each(MODELS.filter(({ overview }) => !['tymkon', 'timers'].includes(overview.kind)))(
    'shows the outcome of each command that the $name takes',
    ({ id }) => {
      for (const { key, writes, raw, expect: outcome } of viewOf(modelById(id)).commands) {
        const instrument = still(id);
        const { writeMode } = instrument.view;
        if (writeMode) instrument.write(writeMode.key, writeMode.enter);
        if (raw === undefined || !outcome || instrument.write(writes, raw) === 'wrong-state')
          continue;
        expect(instrument.holds(outcome), key).toBe(true);
      }
    },
  );

  it('shows the chosen SV as the one in use, in 16 and in 32 bits', () => {
    const furnace = inComMode('sr253');
    furnace.write('sv2', 3456);
    furnace.write('selectSv', 1);
    expect([furnace.raw('sv'), furnace.raw('wide.sv')]).toEqual([3456, 3456]);
  });

  it('reaches the step that the selector words choose', () => {
    const dryer = still('mac3');
    const candidates = dryer.view.at('0950').filter(isWritable);
    dryer.write('window.pattern', 1);
    dryer.write('window.step', 7);
    expect(inView(dryer, candidates)?.key).toBe('pattern1.step7.sv');
  });

  it('reports a failed sensor by the code of each protocol', () => {
    const failed = (id, protocol, key = 'pv') => {
      const instrument = still(id, {}, protocol);
      instrument.failSensor('over-range');
      return instrument.read(key);
    };
    expect(failed('ttm-000w', 'toho')).toEqual({ raw: 'HHHHH' });
    expect(failed('ttm-000w', 'modbus-rtu')).toEqual({ raw: 0x48484848 });
    expect(failed('sr253', 'shimaden')).toEqual({ raw: 0x7fff });
    expect(failed('sr253', 'shimaden', 'wide.pv')).toEqual({ raw: 0x7fffffff });
  });

  it('lets a behaviour refuse a write and take over the SV', () => {
    let programSv;
    const runner = () => ({
      setpoint: () => programSv,
      refuse: (key) => (programSv && key === 'sv1' ? 'wrong-state' : undefined),
    });
    const dryer = still('mac3', { behaviours: [runner] });
    programSv = 555;
    dryer.advance(1);
    expect([dryer.raw('sv'), dryer.write('sv1', 1)]).toEqual([555, 'wrong-state']);
    programSv = undefined;
    dryer.advance(1);
    expect(dryer.raw('sv')).toBe(dryer.raw('sv1'));
  });

  it('shows the line settings that it answers at', () => {
    const { instrument } = createDevice(modelById('ttm-000w'), {
      protocol: 'modbus-ascii',
      address: 200,
      baud: 19200,
    });
    const keys = ['line.protocol', 'line.address', 'line.baud', 'line.format'];
    expect(keys.map((key) => instrument.raw(key))).toEqual([2, 200, 192, '7N2']);
  });
});
