import { bytesOf, textOf } from '@main/protocols/bytes';
import { TT_5 } from '@shared/devices/tantime/timers';
import { describe, expect, it } from 'vitest';
import { createDevice } from '../create-device';

function timers(address = 0, firmware = '1.4') {
  const device = createDevice(TT_5, { address }, { initial: { 'identity.firmware': firmware } });
  const ask = (...queries: string[]) =>
    device.responder
      .receive(bytesOf(queries.map((query) => `${query}\r`).join('')))
      .map(({ bytes }) => textOf(bytes))
      .join('');
  return { ...device, ask };
}

describe('a simulated TanTime console', () => {
  it("answers in the manual's words", () => {
    const { ask } = timers();
    expect(ask('A0R0A', 'A0R0C', 'A0R2M', 'A0R0B')).toBe('A0 00345.A0 00155.A0 12.A0 OFF.');
    expect(ask('A0R0R', 'A0R7V', 'A0R0X', 'A0W1M15')).toBe('A0 YES.A0 1.4.A0DB5S001.A0.');
  });

  it('ignores other units, timers that it lacks and queries that are too new', () => {
    const { ask } = timers(3, '1.3c');
    expect(ask('A0R0M', 'A3R5M', 'A3R0R')).toBe('');
    expect(ask('A3R0:')).toBe('A3 00.');
  });

  it('names the timer on firmware 1.2', () => {
    expect(timers(3, '1.2b').ask('A3R2O')).toBe('A2 OFF.');
  });

  it('acknowledges a time above the session limit, and drops it', () => {
    expect(timers().ask('A0W1M30', 'A0W1M31', 'A0R1M')).toBe('A0.A0.A0 30.');
  });

  it('counts down through the last minute, and records the session', () => {
    const { ask, instrument } = timers();
    ask('A0W1M02', 'A0W1O1');
    for (let step = 0; step < 244; step++) instrument.advance(0.25);
    expect(ask('A0R1M', 'A0R1:', 'A0R1O')).toBe('A0 00.A0 59.A0 ON.');
    instrument.advance(100);
    expect(ask('A0R1O', 'A0R1R', 'A0R1S')).toBe('A0 OFF.A0 NO.A0 02.');
    expect(ask('A0R1C', 'A0R1N')).toBe('A0 00156.A0 14.');
    expect(ask('A0W1M05', 'A0R1R')).toBe('A0.A0 YES.');
  });

  it('stops on a time of 00, and does not start without one', () => {
    const { ask } = timers();
    expect(ask('A0W2O1', 'A0R2O', 'A0W2M00', 'A0R2O')).toBe('A0.A0 ON.A0.A0 OFF.');
    expect(ask('A0W2O1', 'A0R2O')).toBe('A0.A0 OFF.');
  });

  it('sends its banner at power-up', () => {
    const [banner] = timers(4, '1.3c').responder.powerUp!();
    expect(textOf(banner!.bytes)).toMatch(/^TTIO Version 1\.3c .* Box Address #: 4\r\n$/);
  });
});
