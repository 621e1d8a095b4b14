import { bytesOf, textOf } from '@main/protocols/bytes';
import { expect, it } from 'vitest';
import { askedDevice } from '../../../../../test/support/asked-device';

const THERMOCOUPLE_K = 37;
const FOUR_TO_20_MA = 35;

it.each([
  ['mac3', THERMOCOUPLE_K, '0B'],
  ['mac50', THERMOCOUPLE_K, '0B'],
  ['mac3', FOUR_TO_20_MA, '00'],
])('a %s on range %i answers a write of the decimal point with %s', (model, range, code) => {
  const { ask } = askedDevice(model, {}, { initial: { 'input.range': range } });
  const reply = (text: string) => textOf(ask(bytesOf(`\x02011${text}\x03\r`)));
  expect(reply('R07070')).toBe('\x02011R00,0001\x03\r');
  expect(reply('W07070,0002')).toBe(`\x02011W${code}\x03\r`);
});
