import { call, onEvent } from '@renderer/api/client';
import { loadWhenConnected } from '@renderer/state/follow';
import { useLock } from '@renderer/state/lock';

export function followLock(): void {
  onEvent('lock.changed', (state) => useLock.setState(state, true));
  loadWhenConnected(async () => useLock.setState(await call('lock.state', {}), true));
}
