import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { listSysfs } from './list-ports';

it("lists USB adapters and fitted UARTs from the kernel's files alone", async () => {
  const root = await mkdtemp(join(tmpdir(), 'loopdesk-sysfs-'));
  onTestFinished(() => rm(root, { recursive: true }));
  const files = {
    'usb/1-1/idVendor': '0403',
    'usb/1-1/manufacturer': 'FTDI',
    'usb/1-1/product': 'FT232R',
    'usb/1-1/serial': 'A50285BI',
    'usb/1-2/idVendor': '1a86',
    'tty/ttyS0/type': '4',
    'tty/ttyS1/type': '0',
    'tty/console/dev': '5:1',
  };
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(root, name)), { recursive: true });
    await writeFile(join(root, name), `${text}\n`);
  }
  const devices = {
    ttyUSB0: 'usb/1-1/if0/ttyUSB0',
    ttyACM0: 'usb/1-2/if0',
    ttyS0: 'board/pnp/uart',
    ttyS1: 'board/pnp/uart',
  };
  for (const [name, device] of Object.entries(devices)) {
    await mkdir(join(root, device), { recursive: true });
    await mkdir(join(root, 'tty', name), { recursive: true });
    await symlink(join(root, device), join(root, 'tty', name, 'device'));
  }
  expect(await listSysfs(join(root, 'tty'))).toEqual([
    { path: '/dev/ttyACM0', description: 'USB adapter' },
    { path: '/dev/ttyUSB0', description: 'FTDI FT232R', serialNumber: 'A50285BI' },
    { path: '/dev/ttyS0' },
  ]);
  expect(await listSysfs(join(root, 'missing'))).toEqual([]);
});
