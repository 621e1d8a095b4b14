import { createDevice, type DeclaredDevice } from '@main/simulator/create-device';
import { modelById } from '@shared/devices/catalogue';
import type { Link } from '@shared/devices/line';

/** TP30s over Modbus RTU at 9600 baud, from address 1 on. */
export function tp30s(count: number, link: Partial<Link> = {}): DeclaredDevice[] {
  return Array.from({ length: count }, (_, index) =>
    createDevice(modelById('tp30'), { protocol: 'modbus-rtu', address: index + 1, ...link }),
  );
}
