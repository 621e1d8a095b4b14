/** Writes docs/devices.md from the catalogue. */
import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { MODELS } from '../src/shared/devices/catalogue';
import { devicesPage } from './devices-page';

const path = fileURLToPath(new URL('../docs/devices.md', import.meta.url));
const options = { ...(await resolveConfig(path)), filepath: path };
await writeFile(path, await format(devicesPage(MODELS), options));
