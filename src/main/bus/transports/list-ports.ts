import { readFile, readdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import type { SystemPort } from '@shared/api/site';
import { LoopdeskError, reportOf } from '@shared/errors';
import { loadBinding } from './binding';

/** The machine's serial ports, USB adapters first. None is opened. */
export async function listPorts(): Promise<SystemPort[]> {
  return process.platform === 'linux' ? listSysfs('/sys/class/tty') : listByBinding();
}

async function listByBinding(): Promise<SystemPort[]> {
  try {
    const ports = await (await loadBinding()).list();
    return inOrder(
      ports.map((port) => ({
        path: port.path,
        description: port.friendlyName ?? port.manufacturer,
        serialNumber: port.serialNumber,
      })),
    );
  } catch (cause) {
    const message = `The ports cannot be listed (${reportOf(cause).message}). Type the port's name.`;
    throw new LoopdeskError('port', message, { cause });
  }
}

/** serialport asks udevadm, which containers and small systems lack. The kernel knows as much. */
export async function listSysfs(folder: string): Promise<SystemPort[]> {
  const names = await readdir(folder).catch(() => []);
  const ports = await Promise.all(names.map((name) => describe(folder, name)));
  return inOrder(ports.filter((port) => port !== undefined));
}

/** A tty's device is the USB interface (ttyACM) or a child of it (ttyUSB). */
const LEVELS_TO_USB_DEVICE = ['..', '../..'];

async function describe(folder: string, name: string): Promise<SystemPort | undefined> {
  const device = await realpath(join(folder, name, 'device')).catch(() => undefined);
  // Consoles have no device, and a UART of type 0 is a place with no chip in it.
  if (!device || (await attribute(join(folder, name), 'type')) === '0') return undefined;
  const path = `/dev/${name}`;
  for (const level of LEVELS_TO_USB_DEVICE) {
    const [vendor, maker, product, serialNumber] = await Promise.all(
      ['idVendor', 'manufacturer', 'product', 'serial'].map((key) =>
        attribute(join(device, level), key),
      ),
    );
    if (!vendor) continue;
    const description = [maker, product].filter(Boolean).join(' ') || 'USB adapter';
    return { path, description, serialNumber };
  }
  return { path };
}

function attribute(folder: string, name: string): Promise<string | undefined> {
  return readFile(join(folder, name), 'utf8').then(
    (text) => text.trim() || undefined,
    () => undefined,
  );
}

function inOrder(ports: SystemPort[]): SystemPort[] {
  return ports.toSorted(
    (a, b) =>
      Number(!a.description) - Number(!b.description) ||
      a.path.localeCompare(b.path, 'en', { numeric: true }),
  );
}
