import { describe, expect, it } from 'vitest';
import { command, testApp, write } from './support/app';

const outcomes = ({ rows }) => rows.map(({ outcome }) => outcome);

describe('a timer console', () => {
  it('is set, started and stopped, each seen to be done', async () => {
    const { app, device, line } = await testApp([{ model: 'tt-5' }], { line: { speed: 0 } });
    expect(outcomes(await write(app, device.id, { 'timer3.minutes': '1' }))).toEqual(['verified']);
    expect(outcomes(await command(app, device.id, 'start-timer3'))).toEqual(['verified']);
    line.advance(20);
    expect(device.instrument.raw('timer3.seconds')).toBe(40);
    // The minutes already read 0, and the stop must be sent all the same.
    expect(outcomes(await command(app, device.id, 'stop-timer3'))).toEqual(['verified']);
    expect(device.instrument.raw('timer3.running')).toBe(0);
  });

  it('shows that a time above the session limit was dropped', async () => {
    const { app, device } = await testApp([{ model: 'tt-10' }]);
    const { rows } = await write(app, device.id, { 'timer9.minutes': '31' });
    expect(rows).toMatchObject([{ outcome: 'differs', readBack: { value: 19 } }]);
  });

  it('does not pass for its larger sibling', async () => {
    const options = { initial: { 'identity.model': 'DB5S001' } };
    const { device } = await testApp([{ model: 'tt-10', options }]);
    const read = device.session.read(['timer0.minutes'], { priority: 'user' });
    await expect(read).rejects.toMatchObject({ kind: 'wrong-device' });
  });
});
