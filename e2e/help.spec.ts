import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, expectAccessible, screenshots, test } from './support/test';

test('Help saves the diagnostics, also after a reload and a restart', async ({ page, app }) => {
  await page.getByRole('link', { name: 'Help' }).click();
  const about = page.getByRole('region', { name: 'About Loopdesk' });
  await expect(about).toBeVisible();
  await app.restart();
  await page.reload();
  await expect(about).toBeVisible();
  await expectAccessible(page);
  await screenshots(page, 'help');

  const downloading = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save diagnostics' }).press('Enter');
  const download = await downloading;
  expect(download.suggestedFilename()).toMatch(/^loopdesk-diagnostics-.*\.zip$/);
  expect(Object.keys(unzipSync(readFileSync(await download.path())))).toEqual(
    expect.arrayContaining(['versions.json', 'site.json', 'logs/loopdesk.log']),
  );
});
