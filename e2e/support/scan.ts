import { expect, type Locator, type Page } from '@playwright/test';
import { mixedLine, type Placed } from '../../test/support/mixed-line';
import { button, sidebar } from './screens';
import { test as base } from './test';

/** Three protocols on one pair of wires, with two alike to clone between. */
const CABINET: Placed[] = [
  ['ttm-000w'],
  ['mac3', { address: 2 }],
  ['mac3', { address: 3 }],
  ['ch01p', { address: 4 }],
];

/** What the scan calls them when it adds them, in the order of `cabinet.devices`. */
export const CABINET_NAMES = ['TTM-000W #1', 'MAC3 #2', 'MAC3 #3', 'CH01P #4'];

/** Adds `cabinet`: `.port` to scan, and `.devices` and `.line` to look inside and to play faults. */
export const test = base.extend<{ cabinet: Awaited<ReturnType<typeof mixedLine>> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
  cabinet: async ({}, use) => {
    const cabinet = await mixedLine(CABINET);
    await use(cabinet);
    await cabinet.close();
  },
});

export const hitRows = (page: Page): Locator =>
  page.getByRole('region', { name: /found on/ }).locator('tbody tr');

/** On the scan's page. */
export async function startScan(page: Page, port: string, addresses = ''): Promise<void> {
  await page.getByRole('combobox', { name: 'Port' }).fill(port);
  await page.getByLabel('Addresses').fill(addresses);
  await page.keyboard.press('Enter');
}

/** From any screen. It ends with the scan finished and its hits on show. */
export async function scanCabinet(page: Page, port: string): Promise<void> {
  await sidebar(page).getByRole('link', { name: 'Scan', exact: true }).click();
  await startScan(page, port, '1-4');
  await expect(page.getByText('The scan is finished')).toBeVisible({ timeout: 50_000 });
  await expect(hitRows(page)).toHaveCount(CABINET.length);
}

export async function addAllHits(page: Page): Promise<void> {
  await button(page, 'Add all').click();
  for (const name of CABINET_NAMES) {
    await expect(sidebar(page).getByRole('link', { name })).toBeVisible();
  }
}
