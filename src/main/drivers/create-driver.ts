import type { ProtocolId } from '@shared/devices/line';
import { invalid } from '@shared/errors';
import type { Driver, DriverContext } from './driver';

const DRIVERS: Partial<Record<ProtocolId, (context: DriverContext) => Driver>> = {
  // Words

  // TOHO

  // SD20

  // SR25

  // Tymkon

  // TanTime
};

export function createDriver(context: DriverContext): Driver {
  const create = DRIVERS[context.link.protocol];
  if (!create) throw invalid(`There is no driver for ${context.link.protocol}.`);
  return create(context);
}
