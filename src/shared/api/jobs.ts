import { z } from 'zod';
import { jobIdSchema, openedFileSchema, returns, type Download } from './define';

export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly label: string;
}

export const jobCalls = {
  'jobs.cancel': returns<null>().call('operator', z.object({ jobId: jobIdSchema })),
  /** Turns a file that the window made, such as a picture, into a download. */
  'files.offer': returns<Download>().call('operator', openedFileSchema),
};

export interface JobEvents {
  'jobs.progress': Progress & { readonly jobId: string };
}
