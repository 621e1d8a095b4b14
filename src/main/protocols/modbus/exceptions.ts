import { hexDigits } from '../bytes';
import { Refusal, type RefusalCause } from '../refusal';

export const EXCEPTIONS = { function: 0x01, address: 0x02, data: 0x03, fault: 0x04 } as const;

/** MAC3 manual 6-8 and TTM-000W manual 6.5: each code stands for several causes. */
const MEANINGS: Readonly<Record<number, readonly [RefusalCause, string]>> = {
  [EXCEPTIONS.function]: [
    'bad-request',
    'The device does not have this Modbus function: check the model',
  ],
  [EXCEPTIONS.address]: [
    'no-such-item',
    'The device has no such register, lacks its option, or does not allow this kind of access to it',
  ],
  [EXCEPTIONS.data]: [
    'out-of-range',
    'The value is outside the range that the device allows, or cannot be changed in its present mode or state',
  ],
  [EXCEPTIONS.fault]: [
    'device-fault',
    'The device reports a fault of its memory, its input converter or its auto-tuning: look at its display',
  ],
};

export function refusalOf(code: number): Refusal {
  const [why, meaning] = MEANINGS[code] ?? [
    'device-fault',
    'The device, or a gateway before it, refused for a reason that the manual does not list',
  ];
  return new Refusal(why, `${meaning} (exception ${hexDigits(code, 2)}).`);
}
