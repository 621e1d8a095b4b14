import { useSite } from '@renderer/state/site';
import type { CallName, EventName, InputOf, OutputOf } from '@shared/api/contract';
import { reportOf, type ErrorReport } from '@shared/errors';
import { useCallback, useEffect, useEffectEvent, useState } from 'react';
import { bridge, call } from './client';

export interface Query<T> {
  readonly data: T | undefined;
  readonly error: ErrorReport | null;
  readonly loading: boolean;
  refresh(): void;
}

interface QueryOptions {
  /** Events after which it asks again. */
  readonly refreshOn?: readonly EventName[];
  /** Keeps the answer to the last input on show until the new one arrives, as for a search. */
  readonly keepPrevious?: boolean;
  /** Asks again this long after each answer. */
  readonly everyMs?: number;
}

interface Settled<T> {
  readonly question: string;
  readonly round: number;
  readonly data?: T;
  readonly error?: ErrorReport;
}

/**
 * Asks when the input changes in value, and again when the main process is back in reach.
 * `null` for the input asks nothing.
 */
export function useQuery<N extends CallName>(
  name: N,
  input: InputOf<N> | null,
  { refreshOn = [], keepPrevious = false, everyMs }: QueryOptions = {},
): Query<OutputOf<N>> {
  const question = JSON.stringify([name, input]);
  const connected = useSite((state) => state.connected);
  const [round, setRound] = useState(0);
  const [settled, setSettled] = useState<Settled<OutputOf<N>>>();
  const refresh = useCallback(() => setRound((count) => count + 1), []);

  const ask = useEffectEvent(() => (input === null ? null : call(name, input)));
  useEffect(() => {
    if (!connected) return;
    let wanted = true;
    ask()?.then(
      (data) => wanted && setSettled({ question, round, data }),
      (error: unknown) => wanted && setSettled({ question, round, error: reportOf(error) }),
    );
    return () => void (wanted = false);
  }, [question, round, connected]);

  const hear = useEffectEvent((event: EventName) => refreshOn.includes(event) && refresh());
  useEffect(() => bridge().onEvent((event) => hear(event.name)), []);

  useEffect(() => {
    if (everyMs === undefined) return;
    const timer = setTimeout(refresh, everyMs);
    return () => clearTimeout(timer);
  }, [everyMs, settled, refresh]);

  const isCurrent = settled?.question === question;
  return {
    data: isCurrent || keepPrevious ? settled?.data : undefined,
    error: (isCurrent && settled.error) || null,
    loading: input !== null && !(isCurrent && settled.round === round),
    refresh,
  };
}
