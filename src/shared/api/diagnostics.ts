import { nothing, returns, type Download } from './define';

export const diagnosticsCalls = {
  /** A zip with the versions, the log and the site, to send with a fault report. */
  'diagnostics.bundle': returns<Download>().call('operator', nothing),
};
