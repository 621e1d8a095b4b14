import { Garbled, Refusal, type RefusalCause } from '../refusal';

/** TTM-000W manual 3.5. Where several apply, a device gives the highest. */
export const ERRORS = {
  fault: 0,
  range: 1,
  item: 2,
  digits: 3,
  format: 4,
  check: 5,
  overrun: 6,
  framing: 7,
  parity: 8,
  tuning: 9,
} as const;

const LINE_ERRORS: Readonly<Record<number, string>> = {
  [ERRORS.check]: 'a wrong check byte',
  [ERRORS.overrun]: 'an overrun',
  [ERRORS.framing]: 'a framing error',
  [ERRORS.parity]: 'a parity error',
};

const MEANINGS: Readonly<Record<number, readonly [RefusalCause, string]>> = {
  [ERRORS.range]: ['out-of-range', 'The value is outside the range that the device allows'],
  [ERRORS.item]: [
    'wrong-state',
    'The device forbids this change: it is set to read only, is running, or does not have the item',
  ],
  [ERRORS.digits]: ['bad-request', 'The device expected a number and got other characters'],
  [ERRORS.format]: ['bad-request', 'The device could not make sense of the request'],
  [ERRORS.tuning]: [
    'device-fault',
    'Auto-tuning failed, because PV went wrong or it ran for three hours: remove the cause and start it again',
  ],
};

export function refusalOf(error: number, during: 'read' | 'write'): Refusal {
  const suffix = ` (NAK ${error}).`;
  if (LINE_ERRORS[error]) {
    return new Garbled(
      `The request reached the device with ${LINE_ERRORS[error]}: check the line settings and the wiring${suffix}`,
    );
  }
  if (error === ERRORS.item && during === 'read') {
    return new Refusal(
      'not-fitted',
      `The device does not have this item with its options and present settings${suffix}`,
    );
  }
  const [why, meaning] = MEANINGS[error] ?? [
    'device-fault',
    'The device reports a fault of its memory or its input converter: look at its display',
  ];
  return new Refusal(why, meaning + suffix);
}
