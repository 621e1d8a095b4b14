import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, openDevice, sidebar } from './support/screens';
import { expect, screenshots, test } from './support/test';

test.use({ demo: true });

test('a damaged history raises an alarm and is kept, and recording goes on', async ({
  page,
  app,
  bench,
}) => {
  const rubbish = 'not a database'.repeat(500);
  await expect(page.getByRole('heading', { name: 'Dashboard' })).toBeVisible();
  await sidebar(page).getByRole('link', { name: 'Alarms' }).click();
  await expect(page.getByRole('heading', { name: 'No alarms' })).toBeVisible();
  await app.stop();
  writeFileSync(join(bench.dataFolder, 'history.sqlite'), rubbish);
  await app.start();

  const row = page.getByRole('row', { name: /The history was damaged/ });
  await expect(row).toContainText('Active');
  const kept = readdirSync(bench.dataFolder).find((name) => /damaged.*sqlite$/.test(name))!;
  await expect(row).toContainText(kept);
  expect(readFileSync(join(bench.dataFolder, kept), 'utf8')).toBe(rubbish);
  await screenshots(page, 'history-damaged');

  await openDevice(page, 'Curing oven', 'Trend');
  await expect(page.locator('.recharts-line-curve[name="PV"]')).toHaveAttribute('d', /L/);
});

test('a shorter retention is set only after a question', async ({ page, app }) => {
  const retention = async () => (await app.call('history.settings', {})).retentionDays;
  const field = page.getByLabel('Keep samples');
  await sidebar(page).getByRole('link', { name: 'Settings' }).click();
  await field.selectOption('For 7 days');
  await button(page.getByRole('dialog'), 'Cancel').click();
  await expect(field.locator(':checked')).toHaveText('For 90 days');
  expect(await retention()).toBe(90);

  await field.selectOption('For 7 days');
  await button(page, 'Remove older samples').click();
  await expect.poll(retention).toBe(7);
  await field.selectOption('Without a limit');
  await expect.poll(retention).toBeNull();
  await screenshots(page, 'history-settings');
});
