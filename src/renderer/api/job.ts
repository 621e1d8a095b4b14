import type { Progress } from '@shared/api/jobs';
import { call, onEvent } from './client';

export interface Job<T> {
  readonly result: Promise<T>;
  cancel(): void;
}

/** `crypto.randomUUID` is missing on a page served over plain HTTP to another machine. */
function newJobId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** Gives `work` an id to pass to the main process, and follows that id until the work ends. */
export function startJob<T>(
  work: (jobId: string) => Promise<T>,
  onProgress: (progress: Progress) => void,
): Job<T> {
  const jobId = newJobId();
  const stop = onEvent('jobs.progress', (progress) => {
    if (progress.jobId === jobId) onProgress(progress);
  });
  return {
    result: (async () => work(jobId))().finally(stop),
    // The work's own result tells whether it stopped, so a failed request adds nothing.
    cancel: () => void call('jobs.cancel', { jobId }).catch(() => undefined),
  };
}
