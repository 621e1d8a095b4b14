import { useSite } from '@renderer/state/site';
import { invalid } from '@shared/errors';
import { useParameter } from './use-parameter';

interface KnownUnit {
  /** `undefined` until the device has told it. */
  readonly unit: string | undefined;
  /** Throws unless a number in this unit can be compared with the device's. */
  required(): string;
}

/** The engineering unit of a value, for a limit or a band that the user gives in it. */
export function useUnit(deviceId: string, key: string | undefined, fallback?: string): KnownUnit {
  const read = useParameter(deviceId, key);
  const polled = useSite(({ statuses }) => statuses[deviceId]?.values[key ?? '']);
  const reading = polled?.quality === 'good' ? polled : read?.reading;
  const unit = reading ? reading.unit : fallback;
  return {
    unit,
    required() {
      if (reading?.unscaled)
        throw invalid('This value is unscaled. Set the decimals in the device’s settings first.');
      if (unit === undefined)
        throw invalid('The unit of this value is not known yet. The device must be online.');
      return unit;
    },
  };
}
