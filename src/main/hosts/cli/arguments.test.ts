import { expect, it } from 'vitest';
import { commandFirst, oneOf, wholeNumber } from './arguments';

it.each([
  ['', 'open'],
  ['--demo', 'open --demo'],
  ['--help', '--help'],
  ['read pv --json', 'read pv --json'],
  ['--port COM3 read pv', 'read --port COM3 pv'],
  ['--port COM3 program get a.csv', 'program get --port COM3 a.csv'],
  ['help read', 'help read'],
])('takes "%s" as "%s"', (typed, meant) => {
  const args = typed.split(' ').filter(Boolean);
  expect(commandFirst(args, ['open', 'read', 'program']).join(' ')).toBe(meant);
});

it('reads numbers as decimal, and refuses what is not plainly one', () => {
  const address = wholeNumber(0, 255);
  expect(address('010')).toBe(10);
  for (const text of ['', '0x10', '1e1', '1.5', '-1', '256', '3 ']) {
    expect(() => address(text)).toThrow('from 0 to 255');
  }
});

it('takes a choice in any letter case', () => {
  expect(oneOf(['7E1', '8N1'])('8n1')).toBe('8N1');
  expect(() => oneOf(['7E1', '8N1'])('9N1')).toThrow('7E1, 8N1');
});
