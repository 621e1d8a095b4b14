import type { Parameter } from '@shared/devices/parameter';
import type { ModelView } from '@shared/devices/view';
import { rawOf, type Sample, type Samples } from '@shared/values/reading';
import { isFlagSet } from '@shared/values/resolve';
import type { Driver } from './driver';

function flaggedFault(view: ModelView, { faultFlags }: Parameter, samples: Samples): Sample | null {
  if (!faultFlags) return null;
  const flags = view.parameter(faultFlags.key);
  const word = rawOf(samples.get(flags.key));
  if (flags.kind !== 'flags' || typeof word !== 'number') return null;
  const set = Object.entries(faultFlags.bits).find(([bit]) =>
    isFlagSet(word, Number(bit), flags.radix),
  );
  return set ? { fault: set[1], reason: `${flags.bits[Number(set[0])]}.` } : null;
}

/** Reads a value together with its `faultFlags`, and gives no number while one of them is set. */
export function withFaultFlags(driver: Driver, view: ModelView): Driver {
  if (!view.parameters.some(({ faultFlags }) => faultFlags)) return driver;
  return {
    async read(parameters, options) {
      const flagKeys = parameters.flatMap(({ faultFlags }) => faultFlags?.key ?? []);
      const wanted = new Set([...parameters, ...flagKeys.map((key) => view.parameter(key))]);
      const samples = await driver.read([...wanted], {
        ...options,
        onSample(key, sample) {
          // A number is held back until its flags are known.
          if (!view.find(key)?.faultFlags) options.onSample?.(key, sample);
        },
      });
      for (const parameter of [...wanted].filter(({ faultFlags }) => faultFlags)) {
        const sample = flaggedFault(view, parameter, samples) ?? samples.get(parameter.key);
        if (!sample) continue;
        samples.set(parameter.key, sample);
        options.onSample?.(parameter.key, sample);
      }
      return samples;
    },
    write: (parameter, raw, options) => driver.write(parameter, raw, options),
    batches: driver.batches,
    forget: () => driver.forget(),
  };
}
