import type { ProtocolId } from '@shared/devices/line';
import { invalid } from '@shared/errors';
import type { Driver, DriverContext } from './driver';
import { createTohoDriver } from './toho-driver';
import { modbusAccess } from './words/modbus-access';
import { shimadenAccess } from './words/shimaden-access';
import { shinkoAccess } from './words/shinko-access';
import { WordDriver } from './words/word-driver';
import { TymkonDriver } from './tymkon/tymkon-driver';

const DRIVERS: Partial<Record<ProtocolId, (context: DriverContext) => Driver>> = {
  // Words
  shimaden: (context) => new WordDriver(context, shimadenAccess(context)),
  'modbus-rtu': (context) => new WordDriver(context, modbusAccess(context)),
  'modbus-ascii': (context) => new WordDriver(context, modbusAccess(context)),
  shinko: (context) => new WordDriver(context, shinkoAccess(context)),

  // TOHO
  toho: createTohoDriver,

  // SD20

  // SR25

  // Tymkon
  tymkon: (context) => new TymkonDriver(context),

  // TanTime
};

export function createDriver(context: DriverContext): Driver {
  const create = DRIVERS[context.link.protocol];
  if (!create) throw invalid(`There is no driver for ${context.link.protocol}.`);
  return create(context);
}
