import { z } from 'zod';
import { allowanceSchema, type Allowance } from '../lock/allowance';
import { keySchema, nothing, onDevice, returns } from './define';

export const PIN_LENGTH = { min: 4, max: 64 } as const;

const pinSchema = z.string().max(PIN_LENGTH.max);

export interface LockState {
  readonly locked: boolean;
  readonly hasPin: boolean;
  readonly allowances: readonly Allowance[];
  /** Set while the lock file cannot be read: what is wrong, and the way out. */
  readonly damage?: string;
}

export const lockCalls = {
  'lock.state': returns<LockState>().call('operator', nothing),
  /** Without a PIN, the last one stays. */
  'lock.engage': returns<null>().call(
    'engineer',
    z.object({
      pin: pinSchema.min(PIN_LENGTH.min, `At least ${PIN_LENGTH.min} characters`).optional(),
    }),
  ),
  'lock.release': returns<null>().call('operator', z.object({ pin: pinSchema })),
  /** Takes the place of an allowance for the same value or command. */
  'lock.allow': returns<null>().call('engineer', allowanceSchema),
  'lock.forbid': returns<null>().call(
    'engineer',
    onDevice.extend({ kind: z.enum(['value', 'command']), key: keySchema }),
  ),
};

export interface LockEvents {
  'lock.changed': LockState;
}
