import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { MODELS } from '@shared/devices/catalogue';
import { DEVICES_PAGE_PATH, formattedDevicesPage } from '../scripts/devices-page';

it('docs/devices.md says what the declarations say', async () => {
  const page = readFileSync(DEVICES_PAGE_PATH, 'utf8').replaceAll('\r\n', '\n');
  expect(page, 'Run "npm run docs:devices".').toBe(await formattedDevicesPage(MODELS));
});
