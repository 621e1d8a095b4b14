import { hostname } from 'node:os';
import { expect, it } from 'vitest';
import { createGate } from './gate';

const passes = (listensOn: string, host: string, origin?: string, url = '/?token=right') =>
  'path' in createGate(listensOn, 'right')({ url, headers: { host, origin } });

it.each(['127.0.0.1:8485', 'localhost:9000', 'LOCALHOST', '[::1]:8485'])(
  'lets the host %s through on loopback, whatever port a tunnel uses',
  (host) => expect(passes('127.0.0.1', host, `http://${host}`)).toBe(true),
);

it.each(['other.example', '127.0.0.1.other.example', 'localhost.example', '192.0.2.1', '', 'a b'])(
  'refuses the host "%s" on loopback',
  (host) => expect(passes('127.0.0.1', host)).toBe(false),
);

it("takes numbers and the machine's own name, and no other name, when it listens everywhere", () => {
  const hosts = ['192.0.2.1:8485', '[2001:db8::1]:8485', hostname(), 'other.example'];
  expect(hosts.map((host) => passes('0.0.0.0', host))).toEqual([true, true, true, false]);
});

it.each(['http://other.example', 'http://127.0.0.1:1', 'null'])('refuses the origin %s', (origin) =>
  expect(passes('127.0.0.1', '127.0.0.1:8485', origin)).toBe(false),
);

it.each(['/', '/?token=', '/?token=righ', '/socket', '/download/1', '/assets/../socket'])(
  'refuses %s for its token',
  (url) => expect(passes('127.0.0.1', 'localhost', undefined, url)).toBe(false),
);
