import { describe, expect, it } from 'vitest';
import { deviceWith } from '../../../../test/support/declared-device';
import { formatOf } from '../../values/format';
import { fits } from '../../values/parse';
import { modelById } from '../catalogue';
import { completeLink, describeLink } from '../link';
import { viewOf } from '../view';

describe('the siblings of the Shimaden family', () => {
  it.each([
    ['mac3', 'lost mixed kept', 'RAM Mixed EEPROM'],
    ['mac50', 'lost mixed kept', 'RAM Mixed EEPROM'],
    ['tp30', 'kept mixed lost', 'EEPROM Mixed RAM'],
    ['fp93', 'kept lost mixed', 'EEPROM RAM Mixed'],
    ['sd24', 'kept lost mixed', 'EEPROM RAM Mixed'],
    ['sr253', 'kept lost', 'EEPROM RAM'],
    ['em70', 'kept lost', 'EEPROM RAM'],
  ])('%s numbers its memory modes as %s', (id, modes, labels) => {
    const model = modelById(id);
    expect(model.memory).toMatchObject({ modes: { ...modes.split(' ') } });
    expect(viewOf(model).parameter('@05B0')).toMatchObject({ choices: { ...labels.split(' ') } });
  });

  it.each([
    ['mac3', '0186=0', '0186=1'],
    ['sr253', '0186=0', '0186=1'],
    ['em70', '0186=0', '0186=1'],
    ['tp30', '0190=1', '0190=0'],
    ['fp93', '0190=1', '0190=0'],
  ])('%s runs on %s, with a warning of danger, and stops on %s', (id, run, stop) => {
    const model = modelById(id);
    expect(['run', 'stop'].map(deviceWith(model).sends)).toEqual([run, stop]);
    const [address, raw] = run.split('=');
    expect(viewOf(model).parameter(`@${address}`).consequences).toContainEqual(
      expect.objectContaining({ severity: 'danger', to: [Number(raw)] }),
    );
  });

  it.each([
    ['mac3', 'shimaden', '9600 7N1, check none'],
    ['mac3', 'modbus-rtu', '9600 8N1'],
    ['tp30', 'shimaden', '9600 7E1, check add'],
    ['tp30', 'modbus-rtu', '9600 8E1'],
    ['fp93', 'shimaden', '1200 7E1, check add'],
    ['sd24', 'modbus-ascii', '9600 7E1'],
    ['sd24', 'modbus-rtu', '9600 8E1'],
    ['sr253', 'shimaden', '1200 7E1, check add'],
    ['em70', 'shimaden', '1200 7E1, check add'],
  ] as const)('%s comes with %s at %s', (id, protocol, line) => {
    const link = completeLink(modelById(id), { protocol });
    expect(describeLink(link)).toBe(`${protocol}, address 1, ${line}`);
  });

  it.each(['sr253', 'mac3', 'tp30', 'fp93', 'sd24', 'em70'])(
    'a simulated %s starts with every setting in its range',
    (id) => {
      const view = viewOf(modelById(id));
      const samples = new Map(
        view.parameters.map(({ key, initial = 0 }) => [key, { raw: initial }]),
      );
      const outside = view.parameters
        .filter(({ access }) => access === 'rw')
        .filter((one) => !fits(formatOf(view, one, samples), one.initial ?? 0));
      expect(outside.map(({ key }) => key)).toEqual([]);
    },
  );

  it.each([
    ['sr253', /outside COM mode.*code 0B\./],
    ['em70', /outside COM mode.*code 0B\./],
    ['tp30', /outside COM mode.*0B.*exception 03/],
    ['fp93', /outside COM mode.*0B.*exception 03/],
    ['sd24', /outside COM mode.*0B.*exception 03/],
  ])('%s lists the answer to a write outside COM mode as inferred', (id, sentence) => {
    expect(modelById(id).inferred).toContainEqual(expect.stringMatching(sentence));
  });

  it.each(['sr253', 'mac3', 'mac50', 'tp30', 'fp93', 'em70'])(
    '%s warns that a new function of a digital input may start control',
    (id) => {
      const { consequences } = viewOf(modelById(id)).parameter('di2.mode');
      expect(consequences?.[0]?.text).toMatch(/may start or stop control/);
    },
  );

  it('warns of danger before the SR253 changes what its remote input does', () => {
    const { consequences } = viewOf(modelById('sr253')).parameter('@031A');
    expect(consequences?.[0]?.severity).toBe('danger');
  });
});
