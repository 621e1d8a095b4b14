import { call, onEvent } from '@renderer/api/client';
import { loadWhenConnected } from '@renderer/state/follow';
import { attempt } from '@renderer/ui/notify';
import { isActive, isUnacknowledged, relist, type Alarm } from '@shared/alarms/alarm';
import { create } from 'zustand';
import { notifyDesktop } from './desktop-notification';

interface AlarmState {
  /** The most pressing first. */
  readonly listed: readonly Alarm[];
  readonly byDevice: ReadonlyMap<string | null, readonly Alarm[]>;
}

export const useAlarms = create<AlarmState>(() => ({ listed: [], byDevice: new Map() }));

const urgency = (alarm: Alarm): number =>
  2 * Number(isActive(alarm)) + Number(isUnacknowledged(alarm));

function show(alarms: Iterable<Alarm>): void {
  const known = new Set(useAlarms.getState().listed.map(({ id }) => id));
  const listed = [...alarms].sort((a, b) => urgency(b) - urgency(a) || b.raisedAt - a.raisedAt);
  useAlarms.setState({ listed, byDevice: Map.groupBy(listed, ({ deviceId }) => deviceId) });
  notifyDesktop(listed.filter((alarm) => isUnacknowledged(alarm) && !known.has(alarm.id)));
}

export function followAlarms(): void {
  onEvent('alarms.changed', (changes) => {
    const listed = new Map(useAlarms.getState().listed.map((alarm) => [alarm.condition, alarm]));
    for (const alarm of changes) relist(listed, alarm);
    show(listed.values());
  });
  loadWhenConnected(async () => show(await call('alarms.list', {})));
}

export function acknowledge(alarms: readonly Alarm[]): void {
  attempt('Not acknowledged', () =>
    call('alarms.acknowledge', { ids: alarms.map(({ id }) => id) }),
  );
}
