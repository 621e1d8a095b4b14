import { z } from 'zod';
import { jobIdSchema, openedFileSchema, returns, type Download } from './define';

export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly label: string;
}

const onDraft = z.object({ name: z.string().regex(/^[a-z][\w-]{0,80}$/) });

export const jobCalls = {
  'jobs.cancel': returns<null>().call('operator', z.object({ jobId: jobIdSchema })),
  /** Turns a file that the window made, such as a picture, into a download. */
  'files.offer': returns<Download>().call('operator', openedFileSchema),
  /** An editor's unsaved work, as it was saved; `null` if there is none. */
  'drafts.load': returns<{ content: unknown }>().call('operator', onDraft),
  /** Keeps it across a crash or a restart. `null` drops it. */
  'drafts.save': returns<null>().call('engineer', onDraft.extend({ content: z.unknown() })),
};

export interface JobEvents {
  'jobs.progress': Progress & { readonly jobId: string };
}
