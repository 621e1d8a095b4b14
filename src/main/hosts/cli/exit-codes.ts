import type { ErrorKind } from '@shared/errors';

export const EXIT = {
  done: 0,
  differences: 1,
  /** Promises that nothing was written. */
  usage: 2,
  unreachable: 3,
  refused: 4,
  /** EX_SOFTWARE of sysexits.h. */
  fault: 70,
  /** As a shell reports Ctrl-C. */
  interrupted: 130,
} as const;

const BY_KIND: Readonly<Record<ErrorKind, number>> = {
  invalid: EXIT.usage,
  locked: EXIT.usage,
  storage: EXIT.usage,
  port: EXIT.unreachable,
  'no-reply': EXIT.unreachable,
  'bad-reply': EXIT.unreachable,
  'wrong-device': EXIT.unreachable,
  refused: EXIT.refused,
  cancelled: EXIT.interrupted,
  internal: EXIT.fault,
};

export function exitCodeOf(kind: ErrorKind): number {
  return BY_KIND[kind];
}
