import type { Progress } from '@shared/api/jobs';
import { isError, reportOf, type ErrorReport } from '@shared/errors';
import { useCallback, useRef, useState } from 'react';
import { startJob, type Job } from './job';

interface JobState {
  readonly running: boolean;
  readonly progress: Progress | null;
  /** A cancellation is no error. */
  readonly error: ErrorReport | null;
}

export interface JobControl extends JobState {
  /** Never rejects: resolves to `undefined` if the work failed or was cancelled. */
  run<T>(work: (jobId: string) => Promise<T>): Promise<T | undefined>;
  cancel(): void;
  /** Forgets the error, and whatever the running work still reports. */
  reset(): void;
}

const IDLE: JobState = { running: false, progress: null, error: null };

/** The state of something that the user set off, short or long. The latest run counts. */
export function useJob(): JobControl {
  const [state, setState] = useState(IDLE);
  const latest = useRef<Job<unknown> | null>(null);

  const run = useCallback(async <T>(work: (jobId: string) => Promise<T>) => {
    const report = (next: JobState): void => {
      if (latest.current === job) setState(next);
    };
    const job = startJob(work, (progress) => report({ ...IDLE, running: true, progress }));
    latest.current = job;
    report({ ...IDLE, running: true });
    try {
      const value = await job.result;
      report(IDLE);
      return value;
    } catch (error) {
      report({ ...IDLE, error: isError(error, 'cancelled') ? null : reportOf(error) });
      return undefined;
    }
  }, []);
  const cancel = useCallback(() => latest.current?.cancel(), []);
  const reset = useCallback(() => {
    latest.current = null;
    setState(IDLE);
  }, []);

  return { ...state, run, cancel, reset };
}
