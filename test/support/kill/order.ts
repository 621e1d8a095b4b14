import type { CallName } from '@shared/api/contract';

/** A call, and what is then done with its result. The kill comes in the last of the two. */
export interface Work {
  name: CallName;
  input: unknown;
  /** Confirms the plan, or saves the download or the report to the file `saved`. */
  then?: 'confirm' | 'stream' | 'write';
}

export interface Order {
  folder: string;
  work: Work;
  /** Counted from 1. Without it the work runs to its end. */
  dieAfter?: number;
}
