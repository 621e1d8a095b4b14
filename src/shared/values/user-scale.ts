import type { Model } from '../devices/model';
import { USER_DECIMALS, USER_TIME_UNIT } from '../devices/rules';
import type { UserScale } from '../site/site';
import type { Sample } from './reading';
import { scaleInputs } from './resolve';

/** What the user set on the device's page, in the form that rules look at. */
export function userSamples({ decimals, timeUnit }: UserScale): Map<string, Sample> {
  const samples = new Map<string, Sample>();
  if (decimals !== undefined) samples.set(USER_DECIMALS, { raw: decimals });
  if (timeUnit !== undefined) samples.set(USER_TIME_UNIT, { raw: timeUnit });
  return samples;
}

/** Which of the two a model, or its view in one protocol, may leave to the user. */
export function userScaleNeeds({
  parameters,
}: Pick<Model, 'parameters'>): Record<keyof UserScale, boolean> {
  const inputs = new Set(parameters.flatMap(scaleInputs));
  return { decimals: inputs.has(USER_DECIMALS), timeUnit: inputs.has(USER_TIME_UNIT) };
}
