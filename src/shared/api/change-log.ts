import { z } from 'zod';
import { logQuerySchema, type LogPage } from '../changes/log';
import type { ChangePlan } from '../changes/plan';
import { jobIdSchema, returns, type Download } from './define';

export const changeLogCalls = {
  'changeLog.search': returns<LogPage>().call('operator', logQuerySchema),
  /** Every entry that matches, as CSV. */
  'changeLog.export': returns<Download>().call(
    'operator',
    logQuerySchema.omit({ beforeId: true, limit: true }),
  ),
  /** Puts back the old value of one entry, or without `entryId` those of the whole plan. */
  'changeLog.planRevert': returns<ChangePlan>().call(
    'engineer',
    z.object({
      planId: z.string().max(64),
      entryId: z.int().optional(),
      jobId: jobIdSchema.optional(),
    }),
  ),
};
