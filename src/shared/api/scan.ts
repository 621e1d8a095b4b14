import { scanRequestSchema, type ScanState } from '../scan/scan';
import { nothing, returns } from './define';

export const scanCalls = {
  /** Returns once the scan has begun. It only reads, and one runs at a time. */
  'scan.start': returns<null>().call('engineer', scanRequestSchema),
  'scan.cancel': returns<null>().call('operator', nothing),
  /** The scan that is running, or else the last one. */
  'scan.latest': returns<{ scan: ScanState | null }>().call('operator', nothing),
};

export interface ScanEvents {
  'scan.changed': null;
}
