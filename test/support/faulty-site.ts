import { onTestFinished } from 'vitest';
import type { CallName, InputOf } from '@shared/api/contract';
import type { Link, ProtocolId } from '@shared/devices/line';
import type { DeviceStatus } from '@shared/site/status';
import { testApp, type TestDevice } from './app';
import { VirtualTime } from './virtual-time';

export interface Speaker {
  readonly protocol: ProtocolId;
  readonly model: string;
  /** A polled number. */
  readonly shows: string;
  /** A value that can be written and read back, as typed and as held. */
  readonly edit: { readonly key: string; readonly text: string; readonly raw: number | string };
}

const controller = (protocol: ProtocolId, model: string, key: string): Speaker => ({
  protocol,
  model,
  shows: 'pv',
  edit: { key, text: '12.5', raw: 125 },
});

/** A model for each protocol. */
export const SPEAKERS: readonly Speaker[] = [
  controller('shimaden', 'fp93', 'sv1'),
  controller('sr25', 'sr253', 'sv1'),
  controller('sd20', 'sd20', 'input.bias'),
  controller('toho', 'ttm-000w', 'sv'),
  controller('modbus-rtu', 'tp30', 'sv1'),
  controller('modbus-ascii', 'ttm-p4w', 'step1.sv'),
  {
    protocol: 'shinko',
    model: 'tht-500',
    shows: 'dryBulb',
    edit: { key: 'line.replyDelay', text: '12', raw: 12 },
  },
  {
    protocol: 'tymkon',
    model: 'tymkon',
    shows: 'recipe',
    edit: { key: 'control.select', text: '2', raw: 2 },
  },
  {
    protocol: 'ttio',
    model: 'tt-5',
    shows: 'timer0.minutes',
    edit: { key: 'timer0.minutes', text: '12', raw: 12 },
  },
];

export const POLL_MS = 2000;

/** With no process, so that its values stay as a test sets them. */
export function deviceOf(
  { model, protocol }: Pick<Speaker, 'model' | 'protocol'>,
  link: Partial<Link> = {},
): TestDevice {
  return {
    model,
    link: { protocol, baud: 9600, address: 1, ...link },
    options: { still: true },
    decimals: 1,
    pollMs: POLL_MS,
  };
}

/** A polled site on a paced line in virtual time, once its first polls are in. */
export async function faultySite(wanted: TestDevice[]) {
  const time = new VirtualTime();
  onTestFinished(() => time.restore());
  const rig = await time.run(testApp(wanted, { mode: 'site', line: { paced: true, speed: 0 } }));
  const { app, device } = rig;
  onTestFinished(() => time.run(app.close()));
  const { polling } = app.services;
  const polls: (DeviceStatus & { at: number })[] = [];
  polling.polled.on((status) => polls.push({ ...status, at: time.now }));
  await time.pass(1.5 * POLL_MS);
  const call = <N extends CallName>(name: N, input: InputOf<N>) =>
    time.run(app.invoke(name, input));
  const plan = (key: string, text: string) =>
    call('changes.planEdits', { deviceId: device.id, edits: [{ key, text }] });
  return {
    ...rig,
    time,
    polls,
    call,
    plan,
    write: async (key: string, text: string) =>
      call('changes.confirm', { planId: (await plan(key, text)).id }),
    status: (id = device.id) => polling.statuses.find(({ deviceId }) => deviceId === id)!,
    async trace(key: string, spanMs = 600_000) {
      const pens = [{ deviceId: device.id, key }];
      return (await call('history.trend', { pens, spanMs, columns: 4000 })).traces[0]!;
    },
  };
}
