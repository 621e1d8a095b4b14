import { LoopdeskError } from '@shared/errors';

/** Why a device says no, in terms that all protocols share. */
export type RefusalCause =
  | 'no-such-item'
  | 'not-fitted'
  | 'read-only'
  | 'write-only'
  | 'out-of-range'
  /** It is not in COM mode. */
  | 'wrong-mode'
  /** Not while it is running, tuning, in automatic, ... */
  | 'wrong-state'
  /** The request reached it damaged or malformed. */
  | 'bad-request'
  | 'device-fault';

/** A sound reply that says no. The message is the manual's meaning of the code, as a sentence. */
export class Refusal extends LoopdeskError {
  constructor(
    readonly why: RefusalCause,
    message: string,
  ) {
    super('refused', message);
  }
}

/** The device says that the request was damaged on the line, so sending it again may succeed. */
export class Garbled extends Refusal {
  constructor(message: string) {
    super('bad-request', message);
  }
}
