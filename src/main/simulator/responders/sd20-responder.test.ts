import { bytesOf, textOf } from '@main/protocols/bytes';
import { SD20 } from '@shared/devices/shimaden/sd20';
import { describe, expect, it } from 'vitest';
import { sd20Frame } from '../../../../test/support/command-frames';
import { createDevice } from '../create-device';
import type { Reply } from '../device';
import type { BehaviourFactory } from '../instruments/behaviour';
import { events } from '../instruments/behaviours/events';

const texts = (replies: Reply[]) => replies.map(({ bytes }) => textOf(bytes).slice(3, -4));

function indicator(initial = {}, behaviours: BehaviourFactory[] = []) {
  const device = createDevice(SD20, {}, { still: true, initial, behaviours });
  const ask = (...requests: string[]) =>
    texts(device.responder.receive(bytesOf(requests.map((text) => sd20Frame(text)).join(''))));
  return { ...device, ask };
}

describe('a simulated SD20', () => {
  it('answers reads in local mode, and only at its address', () => {
    const { ask, responder } = indicator();
    expect(ask('D1', 'MP', 'AM', 'SF')).toEqual([
      'D1 0,1,0,0',
      'MP +123.4',
      'AM __HI,A_LO',
      'SF +000.0,DEGC',
    ]);
    expect(responder.receive(bytesOf(sd20Frame('MP', '02')))).toEqual([]);
  });

  it('takes writes between CM and CL, and keeps the values that are left out', () => {
    const replies = indicator().ask('AS ,+001.0', 'CM', 'AS ,+001.0', 'CL', 'AS +001.0;');
    expect(replies).toEqual(['ER 11', 'CM COMM', 'AS +350.0,+001.0', 'CL LOCL', 'ER 11']);
  });

  it.each([
    ['ZZ', 'ER 06'],
    ['AS +001.0,+001.0;', 'ER 07'],
    ['AS +1;', 'ER 08'],
    ['AH +010.0;', 'ER 09'],
    ['SC +399.0;', 'ER 09'],
  ])('refuses "%s" with %s', (request, error) => {
    expect(indicator().ask('CM', request)[1]).toBe(error);
  });

  it('has no scale with a temperature sensor', () => {
    expect(indicator({ 'input.type': 0 }).ask('M3', 'SC', 'SD')).toEqual([
      'ER 12',
      'ER 12',
      'ER 12',
    ]);
  });

  it('moves the point of every number with SD', () => {
    expect(indicator().ask('CM', 'SD _.__', 'MP')[2]).toBe('MP +12.34');
  });

  it('holds the highest value, raises an alarm, and shows a broken sensor', () => {
    const { ask, instrument } = indicator({}, [events]);
    for (const pv of [3600, 3490]) {
      instrument.set('pv', pv);
      instrument.advance(1);
    }
    expect(ask('MX', 'M1')).toEqual(['MX +360.0', 'M1 0,0,1,0']);
    expect(ask('CM', 'SH STRT', 'MX').slice(1)).toEqual(['SH STRT', 'MX +349.0']);
    instrument.failSensor('over-range');
    expect(ask('MP')).toEqual(['MP H00000']);
  });

  it('reports PV every period from STRT to STOP', () => {
    const { ask, responder } = indicator();
    const pass = (...times: number[]) => texts(times.flatMap((time) => responder.tick!(time)));
    expect(ask('CM', 'MC STRT,+00002')[1]).toBe('MC STRT,+00002');
    expect(pass(1, 1, 1)).toEqual(['MC +123.4,+00002']);
    expect(ask('MC STOP;')).toEqual(['MC STOP,+00002']);
    expect(pass(10)).toEqual([]);
  });
});
