import { expect, it } from 'vitest';
import { testApp } from '../../../test/support/app';

const KEYS = ['pv', 'wetBulb', 'dryBulb'];

async function transmitter(status: number) {
  const options = { still: true, initial: { status } };
  return (await testApp([{ model: 'tht-500', options }])).device.session;
}

// THT-500 manual 7.2, item 0083.
it.each([
  ['nothing', 0x0000, ['good', 'good', 'good']],
  ['the 0 to 20 mA output', 0x0100, ['good', 'good', 'good']],
  ['a wet bulb burnout', 0x0001, ['sensor-fault', 'sensor-fault', 'good']],
  ['a wet bulb above 100 °C', 0x0004, ['sensor-fault', 'over-range', 'good']],
  ['a dry bulb short circuit', 0x0020, ['sensor-fault', 'good', 'sensor-fault']],
  ['a dry bulb below -25 °C', 0x0080, ['sensor-fault', 'good', 'under-range']],
])('a THT-500 that flags %s gives numbers only for what it measures', async (_, word, expected) => {
  const session = await transmitter(word);
  const readings = await session.read(KEYS, { priority: 'user' });
  expect(KEYS.map((key) => readings[key].quality)).toEqual(expected);
});

it('names the flag, and never passes the number to a listener', async () => {
  const session = await transmitter(0x0010);
  await session.identify({ priority: 'user' });
  const heard: unknown[] = [];
  await session.sample(['pv'], {
    priority: 'user',
    onSample: (key, sample) => key === 'pv' && heard.push(sample),
  });
  expect(heard).toEqual([{ fault: 'sensor-fault', reason: 'Dry bulb burnout.' }]);
});
