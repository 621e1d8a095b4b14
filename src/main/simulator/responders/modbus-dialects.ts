import { EXCEPTIONS } from '@main/protocols/modbus/exceptions';
import type { Model } from '@shared/devices/model';

/** Where the manuals differ on requests that Loopdesk itself never sends. */
export interface Dialect {
  /** The exception for a function that it lacks; `null` is silence. */
  readonly unknownFunction: number | null;
  readonly wrongCount: number;
  readonly wrongLoopbackTest: number;
  readonly mostLoopbackWords: number;
  /** The exception for a loopback with no words or too many; `null` is silence. */
  readonly wrongLoopbackLength: number | null;
  /** It obeys a write to address 0, without a reply. */
  readonly obeysBroadcast: boolean;
}

/** MAC3 manual 6-7 and 6-8. The CH01P's and the TP30's say the same, as far as they go. */
const USUAL: Dialect = {
  unknownFunction: EXCEPTIONS.function,
  wrongCount: EXCEPTIONS.data,
  wrongLoopbackTest: EXCEPTIONS.address,
  mostLoopbackWords: 1,
  wrongLoopbackLength: null,
  obeysBroadcast: false,
};

const DIFFERENCES: Readonly<Record<string, Partial<Dialect>>> = {
  // SD24 manual 6.5 and 6.6.
  sd24: { unknownFunction: null, wrongCount: EXCEPTIONS.address },
  // THT-500 manual 6.5.1 and 7.3.2.
  'tht-500': {
    wrongLoopbackTest: EXCEPTIONS.function,
    mostLoopbackWords: 100,
    wrongLoopbackLength: EXCEPTIONS.data,
    obeysBroadcast: true,
  },
};

export function dialectOf({ id }: Model): Dialect {
  return { ...USUAL, ...DIFFERENCES[id] };
}
