import { expect, test } from 'vitest';
import { deviceHref, pageHref, parseRoute, portHref } from './route';

test.each(['COM3', '/dev/serial/by-id/usb-A?B#1', 'tcp://gateway:4001', 'sim:炉 100%'])(
  'the port %s survives the address bar',
  (path) => expect(parseRoute(portHref(path))).toEqual({ kind: 'port', path, params: {} }),
);

test('a route carries its tab and parameters', () => {
  expect(parseRoute(deviceHref('a1', 'trend', { at: '1&2' }))).toEqual({
    kind: 'device',
    id: 'a1',
    tab: 'trend',
    params: { at: '1&2' },
  });
  expect(parseRoute(pageHref('scan'))).toEqual({ kind: 'page', id: 'scan', params: {} });
});

test('an empty or damaged address does not throw', () => {
  expect(parseRoute('').kind).toBe('home');
  expect(parseRoute('#/port/%E0%A4%A')).toMatchObject({ kind: 'port', path: '%E0%A4%A' });
});
