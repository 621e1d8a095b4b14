import type { EventName, Events } from '@shared/api/contract';
import { useEffect, useEffectEvent } from 'react';
import { onEvent } from './client';

/** Listens while the component is shown. The listener need not be memoised. */
export function useEvent<N extends EventName>(
  name: N,
  listener: (payload: Events[N]) => void,
): void {
  const hear = useEffectEvent(listener);
  useEffect(() => onEvent(name, (payload) => hear(payload)), [name]);
}
