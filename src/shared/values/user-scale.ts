import { USER_DECIMALS, USER_TIME_UNIT } from '../devices/rules';
import type { UserScale } from '../site/site';
import type { Sample } from './reading';

/** What the user set on the device's page, in the form that rules look at. */
export function userSamples({ decimals, timeUnit }: UserScale): Map<string, Sample> {
  const samples = new Map<string, Sample>();
  if (decimals !== undefined) samples.set(USER_DECIMALS, { raw: decimals });
  if (timeUnit !== undefined) samples.set(USER_TIME_UNIT, { raw: timeUnit });
  return samples;
}
