import { expect, it } from 'vitest';
import { describeAddresses, parseAddresses } from './addresses';

it.each([
  ['7', [7]],
  ['1-3', [1, 2, 3]],
  ['10 – 12, 5;05 0', [0, 5, 10, 11, 12]],
  ['１－２，255', [1, 2, 255]],
])('"%s" is a list of addresses', (text, addresses) => {
  expect(parseAddresses(text)).toEqual(addresses);
});

it.each(['', ',', '3-1', '256', '-1', '1-', '0x10', '1.5', '1-99999999999'])(
  '"%s" is refused, with an example',
  (text) => expect(() => parseAddresses(text)).toThrow(/like 1-31/),
);

it('runs are written as ranges', () => {
  expect(describeAddresses([0, 1, 2, 5, 10, 11])).toBe('0-2, 5, 10-11');
});
