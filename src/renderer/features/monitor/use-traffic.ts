import { call } from '@renderer/api/client';
import type { TrafficBatch } from '@shared/api/monitor';
import { MOST_RECORDS, type TrafficRecord } from '@shared/bus/traffic';
import { reportOf, type ErrorReport } from '@shared/errors';
import { useEffect, useRef, useState } from 'react';

export interface Frame {
  readonly id: number;
  readonly record: TrafficRecord;
  /** Frames before it may be missing. */
  readonly afterBreak: boolean;
}

export interface Recording {
  readonly frames: readonly Frame[];
  readonly nextId: number;
  /** A break that no frame has followed yet. */
  readonly broken: boolean;
}

export const NO_RECORDING: Recording = { frames: [], nextId: 0, broken: false };

const READ_EVERY_MS = 300;

export function extended(before: Recording, { records, missed }: TrafficBatch): Recording {
  const broken = before.broken || missed;
  if (records.length === 0) return broken === before.broken ? before : { ...before, broken };
  const added = records.map((record, index) => ({
    id: before.nextId + index,
    record,
    afterBreak: broken && index === 0,
  }));
  return {
    frames: [...before.frames, ...added].slice(-MOST_RECORDS),
    nextId: before.nextId + added.length,
    broken: false,
  };
}

interface Traffic {
  readonly frames: readonly Frame[];
  readonly error: ErrorReport | null;
  clear(): void;
}

/** The latest frames of a port. Reading them is what keeps the main process recording. */
export function useTraffic(path: string, paused: boolean): Traffic {
  const [recording, setRecording] = useState(NO_RECORDING);
  const [error, setError] = useState<ErrorReport | null>(null);
  const next = useRef<number>(undefined);

  useEffect(() => {
    if (paused) return;
    let timer: ReturnType<typeof setTimeout>;
    let wanted = true;
    const read = async (): Promise<void> => {
      try {
        const batch = await call('monitor.read', { path, from: next.current });
        if (!wanted) return;
        next.current = batch.next;
        setRecording((before) => extended(before, batch));
        setError(null);
      } catch (cause) {
        setError(reportOf(cause));
      }
      if (wanted) timer = setTimeout(() => void read(), READ_EVERY_MS);
    };
    void read();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [path, paused]);

  return { frames: recording.frames, error, clear: () => setRecording(NO_RECORDING) };
}
