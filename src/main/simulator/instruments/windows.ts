import type { Parameter } from '@shared/devices/parameter';
import { rawOf } from '@shared/values/reading';
import type { Instrument } from '../device';

/** Of the parameters at one address, the one that the selector words now bring into view. */
export function inView(
  { view, samples }: Instrument,
  candidates: readonly Parameter[],
): Parameter | undefined {
  const selected = new Map<string, unknown>();
  const selectorAt = (location: string): unknown => {
    if (!selected.has(location)) {
      const selector = view.parameters.find((parameter) => parameter.location === location);
      selected.set(location, selector && rawOf(samples.get(selector.key)));
    }
    return selected.get(location);
  };
  return (
    candidates.find(({ window }) =>
      window?.every(({ location, raw }) => selectorAt(location) === raw),
    ) ?? candidates.find(({ window }) => !window)
  );
}
