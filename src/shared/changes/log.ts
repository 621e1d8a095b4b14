import type { Raw } from '../devices/rules';
import type { ChangeKind, Outcome, Storage } from './plan';

/** One row of a confirmed plan, as the change log tells it. */
export interface LogEntry {
  readonly id: number;
  readonly planId: string;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** The system's user name. */
  readonly user: string;
  readonly kind: ChangeKind;
  readonly deviceId: string;
  readonly deviceName: string;
  readonly model: string;
  readonly key: string;
  readonly name: string;
  readonly oldText: string | null;
  readonly oldRaw: Raw | null;
  readonly newText: string;
  readonly newRaw: Raw | null;
  /** `unknown` also where Loopdesk stopped between sending and verifying. */
  readonly outcome: Outcome;
  readonly reason: string | null;
  /** `lost`: the device was found without it before a store. */
  readonly storage: Storage | 'lost';
}
