import { expect, it } from 'vitest';
import { MODELS, modelById } from '@shared/devices/catalogue';
import { workbench } from '../support/workbench';

async function json(args: string) {
  const { code, stdout, stderr } = await workbench().run(`${args} --json`);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return JSON.parse(stdout);
}

it('lists every model', async () => {
  const models: { model: string }[] = await json('models');
  expect(models.map(({ model }) => model)).toEqual(MODELS.map(({ id }) => id));
});

it('describes parameters by the location in the manual, and commands', async () => {
  const { model, parameters, commands } = await json('describe TTM-000W');
  expect(model).toBe('ttm-000w');
  expect(parameters).toHaveLength(modelById(model).parameters.length);
  expect(parameters).toContainEqual(
    expect.objectContaining({ key: 'pv', location: 'PV1', register: '0000', access: 'r' }),
  );
  expect(commands).toContainEqual(expect.objectContaining({ key: 'store' }));
});

it('gives the register and the words only where they say something', async () => {
  const { parameters } = await json('describe mac3');
  const find = (wanted: string) => parameters.find(({ key }: { key: string }) => key === wanted);
  expect(find('identity.model')).toMatchObject({ location: '0040', words: 4 });
  expect(Object.keys(find('pv'))).toEqual(['key', 'location', 'access', 'name', 'kind', 'group']);
});

it('describes only what one protocol reaches, if asked to', async () => {
  const [all, modbus] = [
    await json('describe ttm-000w'),
    await json('describe ttm-000w --protocol modbus-rtu'),
  ];
  expect(modbus.protocols).toEqual(['modbus-rtu']);
  expect(modbus.parameters.length).toBeLessThan(all.parameters.length);
});

it('names every command in its help', async () => {
  const { code, stdout } = await workbench().run('--help');
  expect(code).toBe(0);
  for (const name of ['serve', 'ports', 'describe', 'read', 'watch', 'write', 'do', 'simulate']) {
    expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  }
});

it.each([
  ['raed pv', /unknown command 'raed'.*Did you mean read/s],
  ['describe nope', /no model "nope".*mac3/],
  ['read pv --model mac3', /--port/],
  ['read --port sim: --model mac3', /missing required argument/],
  ['read pv --port sim: --model mac3 --baud fast', /whole number/],
  ['read pv --port sim: --model mac3 --protocol toho', /does not speak toho/],
  ['read nope --port /no/such/port --model mac3', /no parameter "nope"/],
  ['read pv --port tcp://127.0.0.1:99999 --model mac3', /Write tcp:\/\/host:port/],
  ['scan --port tcp://127.0.0.1', /Write tcp:\/\/host:port/],
  ['write sv 100 --port sim: --model mac3', /not KEY=VALUE/],
])('exits 2 on "%s"', async (args, message) => {
  const { code, stdout, stderr } = await workbench().run(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
});
