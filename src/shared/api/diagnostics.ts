import { z } from 'zod';
import { nothing, returns, type Download } from './define';

export const MOST_FAULT_LENGTH = 4000;

export const diagnosticsCalls = {
  /** A zip with the versions, the log and the site, to send with a fault report. */
  'diagnostics.bundle': returns<Download>().call('operator', nothing),
  /** Puts a window's own fault in the log. */
  'diagnostics.screenFailed': returns<null>().call(
    'operator',
    z.object({ text: z.string().max(MOST_FAULT_LENGTH) }),
  ),
};
