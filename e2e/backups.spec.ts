import { readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { button, confirm, openPage } from './support/screens';
import { expect, expectAccessible, screenshots, test } from './support/test';

const FIXTURE = 'test/fixtures/formats/backup-1.json';
const READING = { timeout: 90_000 };

async function openBackupFile(page: Page, path: string) {
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Open a file…').click();
  await (await chooser).setFiles(path);
}

async function saved(page: Page, press: () => Promise<void>) {
  const download = page.waitForEvent('download');
  await press();
  return readFileSync(await (await download).path(), 'utf8');
}

const differences = (page: Page) =>
  page.getByRole('table', { name: 'Differences' }).locator('tbody tr');

test('a backup file is opened, edited, compared and saved with no device present', async ({
  page,
}, testInfo) => {
  await openPage(page, 'Backups');
  const damaged = testInfo.outputPath('damaged.json');
  writeFileSync(damaged, readFileSync(FIXTURE).subarray(0, 500));
  await openBackupFile(page, damaged);
  await expect(page.getByText('damaged.json is damaged')).toBeVisible();
  await button(page, 'Dismiss').click();

  await openBackupFile(page, FIXTURE);
  await page.getByRole('searchbox', { name: /^Search by name/ }).fill('@SV1');
  await page.keyboard.press('ArrowDown');
  const enter = async (text: string) => {
    await page.keyboard.press('Enter');
    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
  };
  await enter('9999');
  await expect(page.getByRole('row', { selected: true })).toContainText('out of range');
  await expect(button(page, 'Save as a copy')).toBeDisabled();
  await enter('88.5');
  await page.getByLabel('Note for the copy').fill('Cooler');
  await screenshots(page, 'backup-editor');
  await expectAccessible(page);
  await button(page, 'Save as a copy').click();
  await expect(page.getByText('Edited copy · Cooler')).toBeVisible();
  const text = await saved(page, () => button(page, 'Save to a file…').click());
  expect(JSON.parse(text).parameters.sv).toMatchObject({ raw: 885 });

  await button(page, 'Compare').click();
  await page.getByLabel('Right', { exact: true }).selectOption({ index: 1 });
  await expect(differences(page)).toHaveText([
    /88\.5 °C150\.0 °CDiffers/,
    /Could not be read.*Not read, so it may differ/,
  ]);
  await screenshots(page, 'compare-backups');

  await button(page, 'Back').click();
  await button(page.getByRole('row', { name: /Cooler/ }), 'More').click();
  await page.getByRole('menuitem', { name: 'Delete…' }).click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(page.getByRole('table', { name: 'Backups' }).locator('tbody tr')).toHaveText([
    /As found/,
  ]);
});

test.describe('in the demo plant', () => {
  test.use({ demo: true });

  test('devices are compared, a backup goes to two of them, and the log takes it back', async ({
    page,
    app,
  }) => {
    test.slow();
    const deviceId = 'demo-dryer-1';
    await openPage(page, 'Backups');
    await button(page, 'Back up now…').click();
    await page.getByRole('checkbox', { name: 'Dryer zone 2' }).check();
    await page.getByLabel('Note').fill('Well tuned');
    await screenshots(page, 'backup-take');
    await button(page, 'Back up').click();
    const row = page.getByRole('row', { name: /Well tuned/ });
    await expect(row).toBeVisible(READING);

    await button(page, 'Compare…').click();
    await page.getByLabel('Left', { exact: true }).selectOption(deviceId);
    await page.getByLabel('Right', { exact: true }).selectOption('demo-dryer-2');
    await expect(page.getByText('3 settings differ')).toBeVisible(READING);
    await screenshots(page, 'compare-devices');
    await expectAccessible(page);
    await button(page, 'Back').click();

    const edits = [{ key: 'sv1', text: '50' }];
    const plan = await app.call('changes.planEdits', { deviceId: 'demo-dryer-2', edits });
    await app.call('changes.confirm', { planId: plan.id });
    await screenshots(page, 'backups');
    await expectAccessible(page);
    await button(row, 'Restore…').click();
    await page.getByRole('checkbox', { name: 'Dryer zone 1' }).check();
    await button(page, 'Review…').click();
    await page.getByRole('checkbox', { name: /^Write .*integral/i }).uncheck(READING);
    await expect(page.getByRole('dialog')).toContainText(/settings of Dryer zone 2 from \d{4}-/);
    await screenshots(page, 'restore-review');
    const outcome = await confirm(page, 'Write to 2 devices');
    await expect(outcome).toContainText(/Dryer zone 2.*Verified.*Dryer zone 1.*Verified/);
    await screenshots(page, 'restore-outcome');
    await page.keyboard.press('Escape');

    await openPage(page, 'Change log');
    const entries = page.getByRole('table', { name: 'Changes' }).locator('tbody tr');
    await expect(entries).toHaveCount(4);
    await expect(entries.first()).toContainText('Simulated');
    await screenshots(page, 'change-log');
    await expectAccessible(page);
    await page.getByRole('searchbox', { name: /^Search by name/ }).fill('restore dryer-less');
    await expect(page.getByText('No change matches')).toBeVisible();
    await button(page, 'Show every change').click();
    await page.getByLabel('Device', { exact: true }).selectOption(deviceId);
    await expect(entries).toHaveCount(2);
    await button(entries.first(), 'Revert…').click();
    await page.getByRole('menuitem', { name: 'All 2 values of this restore' }).click();
    await confirm(page);
    await page.keyboard.press('Escape');
    const { sv1 } = await app.call('parameters.read', { deviceId, keys: ['sv1'] });
    expect(sv1.reading?.value).toBe(200);
    const csv = await saved(page, () => button(page, 'Export CSV…').click());
    expect(csv.trim().split('\r\n')).toHaveLength(5);
    expect(csv).toMatch(/Dryer zone 1,mac3,revert,sv1,[^,]*,180\.0 °C,200\.0 °C,verified/);
  });

  test('a report labels a simulated device, and plots its program', async ({
    page,
    app,
  }, testInfo) => {
    test.slow();
    const deviceId = 'demo-tempering-furnace';
    const values = {
      lastStep: '2',
      'step1.sv': '300',
      'step1.time': '0:45:00',
      'step2.sv': '300',
      'step2.time': '1:00:00',
    };
    const edits = Object.entries(values).map(([key, text]) => ({ key: `pattern1.${key}`, text }));
    const plan = await app.call('changes.planEdits', { deviceId, edits });
    await app.call('changes.confirm', { planId: plan.id });
    await openPage(page, 'Report');
    await button(page, 'Make the report').click();
    const report = page.frameLocator('iframe');
    await expect(report.getByRole('heading', { name: 'Tempering furnace Simulated' })).toBeVisible(
      READING,
    );
    await expect(report.getByRole('img', { name: 'Profile of pattern 1' })).toBeVisible();
    await page.setContent(await saved(page, () => button(page, 'Save as HTML…').click()));
    await expectAccessible(page);
    await page.pdf({ path: testInfo.outputPath('report.pdf'), format: 'A4' });
  });
});
