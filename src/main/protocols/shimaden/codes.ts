import { hexDigits } from '../bytes';
import { Garbled, Refusal, type RefusalCause } from '../refusal';

/** SR253 manual 6-5. Where several apply, a device gives the lowest. */
export const CODES = {
  accepted: 0x00,
  lineError: 0x01,
  format: 0x07,
  address: 0x08,
  range: 0x09,
  command: 0x0a,
  writeMode: 0x0b,
  option: 0x0c,
} as const;

const MEANINGS: Readonly<Record<number, readonly [RefusalCause, string]>> = {
  [CODES.format]: ['bad-request', 'The device could not make sense of the request'],
  [CODES.address]: [
    'no-such-item',
    'The device has no such address, or does not allow this kind of access to it',
  ],
  [CODES.range]: ['out-of-range', 'The value is outside the range that the device allows'],
  [CODES.command]: [
    'wrong-state',
    'The device cannot carry out this command in its present state, or a digital input has charge of it',
  ],
  [CODES.writeMode]: [
    'wrong-mode',
    'The device does not allow this write at present: check its COM mode, whether it is tuning or in automatic, and whether the setting is unused or given to a digital input',
  ],
  [CODES.option]: ['not-fitted', 'This belongs to an option that the device does not have'],
};

export function refusalOf(code: number): Refusal {
  const suffix = ` (code ${hexDigits(code, 2)}).`;
  if (code === CODES.lineError) {
    return new Garbled(
      `The request reached the device with a parity, framing or overrun error: check the line settings and the wiring${suffix}`,
    );
  }
  const [why, meaning] = MEANINGS[code] ?? [
    'device-fault',
    'The device refused for a reason that its manual does not list',
  ];
  return new Refusal(why, meaning + suffix);
}
