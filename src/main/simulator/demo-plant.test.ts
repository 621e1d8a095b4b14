import { afterEach, describe, expect, it } from 'vitest';
import { MODELS, modelById } from '@shared/devices/catalogue';
import { completeLink } from '@shared/devices/link';
import { protocolsOf, viewOf } from '@shared/devices/view';
import { siteSchema } from '@shared/site/site';
import { readingOf } from '@shared/values/decode';
import { createDevice } from './create-device';
import { DEMO_LINES } from './demo-layout';
import { DemoPlant } from './demo-plant';

let plant = new DemoPlant();
afterEach(() => {
  plant.close();
  plant = new DemoPlant();
});

describe('the demo plant', () => {
  it('is a valid site with every model, distinct ids and names, and distinct addresses on each line', () => {
    const { devices } = siteSchema.parse(plant.site);
    expect(new Set(devices.map(({ model }) => model))).toEqual(new Set(MODELS.map(({ id }) => id)));
    for (const distinct of [(d) => d.id, (d) => d.name, (d) => `${d.port} ${d.link.address}`]) {
      expect(new Set(devices.map(distinct)).size).toBe(devices.length);
    }
  });

  it('uses only speeds that the models have', () => {
    for (const { model, link } of plant.site.devices) {
      expect(viewOf(modelById(model), link.protocol).support.bauds, model).toContain(link.baud);
    }
  });

  it('has a mixed line at sim: with two controllers of one model', () => {
    const mixed = plant.site.devices.filter(({ port }) => port === 'sim:');
    expect(new Set(mixed.map(({ link }) => link.protocol)).size).toBe(3);
    expect(mixed.filter(({ model }) => model === 'mac3')).toHaveLength(2);
  });

  it('gives decimals and a time unit only to devices that cannot report them', () => {
    const device = (model) => plant.site.devices.find((one) => one.model === model);
    expect(device('ttm-p4w')).toMatchObject({ decimals: 1, timeUnit: 'h:mm' });
    expect(device('sr253')).not.toHaveProperty('decimals');
  });

  it('provides its own device where the settings match, and a private line for any others', () => {
    const oven = modelById('ttm-000w');
    expect(plant.provide(oven, completeLink(oven))).toBe('sim:');
    const links = MODELS.flatMap((model) =>
      protocolsOf(model).map((protocol) => [model, completeLink(model, { protocol, baud: 300 })]),
    );
    const paths = links.map(([model, link]) => plant.provide(model, link));
    expect(new Set(paths).size).toBe(links.length);
    expect(links.map(([model, link]) => plant.provide(model, link))).toEqual(paths);
    expect(plant.site.ports.filter(({ path }) => paths.includes(path))).toEqual([]);
  });

  it('says which ports it has when asked for another', async () => {
    const open = plant.transport('sim:nowhere');
    await expect(
      open({ baud: 9600, format: '8N1' }, { data() {}, lost() {} }),
    ).rejects.toMatchObject({
      kind: 'port',
      message: expect.stringContaining('sim:furnaces'),
    });
  });

  const devices = DEMO_LINES.flatMap((line) => line.devices);
  it.each(devices)(
    'runs $name for ten minutes with good values and no alarm',
    ({ model, link, initial, scale }) => {
      const { instrument } = createDevice(modelById(model), link, { initial, scale });
      const { view, samples } = instrument;
      const { lamps, values } = view.model.overview;
      const pvs = new Set();
      for (let second = 0; second < 600; second++) {
        instrument.advance(1);
        pvs.add(instrument.raw('pv'));
        expect(
          lamps.filter(({ tone, when }) => tone === 'alarm' && instrument.holds(when)),
        ).toEqual([]);
      }
      for (const { key } of values)
        expect(readingOf(view, view.parameter(key), samples).quality, key).toBe('good');
      if (view.model.overview.kind !== 'tymkon' && view.find('pv'))
        expect(pvs.size).toBeGreaterThan(1);
    },
  );
});
