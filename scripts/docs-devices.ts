/** Writes docs/devices.md from the catalogue. */
import { writeFile } from 'node:fs/promises';
import { MODELS } from '../src/shared/devices/catalogue';
import { DEVICES_PAGE_PATH, formattedDevicesPage } from './devices-page';

await writeFile(DEVICES_PAGE_PATH, await formattedDevicesPage(MODELS));
