import { completeLink } from '@shared/devices/link';
import { tymkon } from '@shared/devices/tymkon/tymkon';
import { viewOf } from '@shared/devices/view';
import { describe, expect, it } from 'vitest';
import { ScriptedBus, type Step } from '../../../../test/support/scripted-bus';
import { reply, request, simpleStatus, TIMESTAMP } from '../../../../test/support/tymkon';
import { TymkonDriver } from './tymkon-driver';
import { UnitLine } from './unit-line';

const view = viewOf(tymkon);
const STATUS = `S${simpleStatus()}`;
const REFUSAL = `S${simpleStatus({ flags: 'Dp@@' })}`;
const DETAILED = `D${TIMESTAMP}${'0'.repeat(184)}${simpleStatus()}`;
const EXTENDED = `d${TIMESTAMP}${'0'.repeat(184)}${'S085008490845'.repeat(8)}${simpleStatus()}`;
const ZONES = `K${TIMESTAMP}${'08500849'.repeat(8)}${simpleStatus()}`;
const VERSION = `V${TIMESTAMP}${' '.repeat(24)}10100003${'@'.repeat(80)}${' '.repeat(96)}`;
const POLL = { priority: 'poll' } as const;
const CHANGE = { priority: 'change' } as const;
const LIVE = ['pv', 'outputs', 'zone0.pv', 'zone0.spike'].map((key) => view.parameter(key));

function scripted(...steps: [string, string?][]) {
  const bus = new ScriptedBus(
    ...steps.map(([sent, answer], at): Step => [
      request(at + 1, sent),
      answer && reply(at + 1, answer),
    ]),
  );
  const context = { view, link: completeLink(tymkon), bus };
  return { bus, driver: new TymkonDriver(context), line: new UnitLine(context) };
}

describe('the Tymkon driver', () => {
  it.each([
    ['select', 7, 'P07'],
    ['run-recipe', 31, 'R31'],
    ['run', 1, 'G'],
    ['resume', 1, 'G'],
    ['hold', 1, 'H'],
    ['skip', 1, 'J'],
    ['stop', 1, 'I'],
    ['silence', 1, 'A'],
    ['abort', 1, 'M'],
    ['set-clock', '0045 13:30:00', 'Z0045133000'],
    ['set-identifier', 'TUBE 4', `QTUBE 4${' '.repeat(26)}`],
    ['clear-runs', 3, 'U03', `U${TIMESTAMP}${'0'.repeat(128)}`],
    ['clear-usage', 48, 'W48', `W${TIMESTAMP}${'0'.repeat(400)}`],
  ] as [string, number | string, string, string?][])(
    'sends %s',
    async (command, raw, sent, answer = STATUS) => {
      const { driver, bus } = scripted([sent, answer]);
      await driver.write(view.parameter(view.command(command).writes), raw, CHANGE);
      expect(bus.exchanges[0]!.retries).toBe('RGJM'.includes(sent[0]!) ? 0 : 2);
    },
  );

  it('takes bit 5 of the second flag byte as a refusal', async () => {
    const { driver } = scripted(['G', REFUSAL]);
    await expect(driver.write(view.parameter('control.start'), 1, CHANGE)).rejects.toMatchObject({
      kind: 'refused',
    });
  });

  it('ignores a reply with another tag, address or qualifier', async () => {
    const other = `S${simpleStatus({ pv: '0001' })}`;
    const strays = reply(9, other) + reply(1, other).replace('01', '02') + reply(1, ZONES);
    const bus = new ScriptedBus([
      request(1, 'S'),
      strays + reply(1, `S${simpleStatus({ pv: '0002' })}`),
    ]);
    const driver = new TymkonDriver({ view, link: completeLink(tymkon), bus });
    expect((await driver.read([view.parameter('pv')], POLL)).get('pv')).toEqual({ raw: 2 });
  });

  it('asks for counters and timers in lower case', async () => {
    const { driver } = scripted(
      ['u', `U${TIMESTAMP}${'0004'.repeat(32)}`],
      ['w', `W${TIMESTAMP}${'00000009'.repeat(50)}`],
    );
    const samples = await driver.read(
      ['runs.total', 'usage.master'].map((key) => view.parameter(key)),
      POLL,
    );
    expect([...samples.values()]).toEqual([{ raw: 4 }, { raw: 9 }]);
  });

  it('polls with one extended status once it knows that the unit has it', async () => {
    const { driver } = scripted(['S', STATUS], ['d', EXTENDED], ['d', EXTENDED]);
    await driver.read(LIVE, POLL);
    expect((await driver.read(LIVE, POLL)).get('zone0.spike')).toEqual({ raw: 849 });
  });

  it.each([
    ['refuses', REFUSAL],
    ['ignores', undefined],
  ])('uses D and K where the unit %s d', async (_, answer) => {
    const { driver } = scripted(
      ['S', STATUS],
      ['d', answer],
      ['D', DETAILED],
      ['K', ZONES],
      ['D', DETAILED],
      ['K', ZONES],
    );
    await driver.read(LIVE, POLL);
    const samples = await driver.read(LIVE, POLL);
    expect(samples.get('zone0.pv')).toEqual({ raw: 849 });
    expect(samples.get('zone0.spike')).toMatchObject({ fault: 'not-fitted' });
  });

  it('does not take a unit that fell silent for an old one', async () => {
    const { driver } = scripted(['S', STATUS], ['d'], ['D'], ['S', STATUS], ['d', EXTENDED]);
    await expect(driver.read(LIVE, POLL)).rejects.toMatchObject({ kind: 'no-reply' });
    expect((await driver.read(LIVE, POLL)).get('zone0.spike')).toEqual({ raw: 849 });
  });

  it('sends V for a user and never for a poll', async () => {
    const { driver } = scripted(['V', VERSION]);
    const wanted = [view.parameter('identity.firmware')];
    expect([...(await driver.read(wanted, POLL)).values()]).toMatchObject([{ fault: 'stale' }]);
    expect([...(await driver.read(wanted, { priority: 'user' })).values()]).toEqual([
      { raw: '10100003' },
    ]);
  });

  it('lets only S through to a unit that is downloading, from any driver', async () => {
    const { driver, line } = scripted(['S', STATUS]);
    line.download = 'under-way';
    await driver.read([view.parameter('pv')], POLL);
    await expect(driver.read([view.parameter('identity.model')], CHANGE)).rejects.toThrow(
      'download',
    );
    await expect(driver.write(view.parameter('control.hold'), 1, CHANGE)).rejects.toThrow(
      'download',
    );
  });

  it('recalls before a message that stores, if a download was left open', async () => {
    const name = `Q${'A'.padEnd(32)}`;
    const { driver, line } = scripted(['V', VERSION], [name, STATUS], [name, STATUS]);
    line.download = 'left-open';
    await driver.write(view.parameter('control.equipment'), 'A', CHANGE);
    await driver.write(view.parameter('control.equipment'), 'A', CHANGE);
    expect(line.download).toBeUndefined();
  });
});
