import type { Page } from '@playwright/test';
import { askForSv, button, confirm, liveValue, openDevice, openTab } from './support/screens';
import { expect, expectAccessible, screenshots, test } from './support/test';

test.use({ demo: true });

/** Searches, moves into the tree and waits for the first match to be read, all by keyboard. */
async function goTo(page: Page, query: string) {
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type(query);
  await page.keyboard.press('ArrowDown');
  const row = page.getByRole('row', { selected: true });
  await expect(row.locator('[data-quality=good]')).toBeVisible();
  return row;
}

async function enter(page: Page, text: string) {
  await page.keyboard.press('Enter');
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

test('edits made by keyboard outlast a change of tab and go out in one confirmation', async ({
  page,
  app,
}) => {
  await openDevice(page, 'Hardening furnace', 'Parameters');
  await expect(page.getByRole('treegrid')).toBeVisible();
  await screenshots(page, 'parameters-closed');

  const row = await goTo(page, '@0400');
  await enter(page, '5000');
  await expect(row).toContainText('out of range');
  await expect(button(page, 'Review and write…')).toBeDisabled();
  await screenshots(page, 'parameters-problem');
  await expectAccessible(page);
  await enter(page, '12,5');

  await goTo(page, '@0401');
  await enter(page, '77');
  await page.keyboard.press('Enter');
  await page.keyboard.type('99');
  await page.keyboard.press('Escape');

  await openTab(page, 'Overview');
  await openTab(page, 'Parameters 2 pending');
  await page.getByRole('main').getByRole('searchbox').fill('pid');
  await expect(page.getByRole('treegrid').locator('[data-quality=good]').first()).toBeVisible();
  await screenshots(page, 'parameters');
  await button(page, 'Review and write…').click();
  const outcome = await confirm(page);
  await expect(outcome.getByText('Verified')).toHaveCount(2);
  await button(outcome, 'Close').click();
  await expect(page.getByText('pending')).toHaveCount(0);

  const read = await app.call('parameters.read', {
    deviceId: 'demo-hardening-furnace',
    keys: ['pid1.p', 'pid1.i'],
  });
  expect([read['pid1.p']?.reading?.raw, read['pid1.i']?.reading?.raw]).toEqual([125, 77]);
});

test('a choice is picked from its list, and Delete takes the edit back', async ({ page }) => {
  await openDevice(page, 'Hardening furnace', 'Parameters');
  await expect(page.getByRole('treegrid')).toBeVisible();
  const row = await goTo(page, 'memoryMode');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('option', { name: /^RAM/ })).toBeVisible();
  await screenshots(page, 'parameters-choice');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(row).toContainText(/RAM.*\(now EEP/);
  await page.keyboard.press('Delete');
  await expect(page.getByText('pending')).toHaveCount(0);
});

test('flags are ticked in a list, and a digit starts an edit of a number', async ({ page }) => {
  await openDevice(page, 'Dryer zone 1', 'Parameters');
  await expect(page.getByRole('treegrid')).toBeVisible();
  const row = await goTo(page, 'event1.relay');
  await row.getByText('None', { exact: true }).click();
  await page.getByRole('checkbox', { name: 'Latching' }).check();
  await button(page, 'Done').click();
  await expect(row).toContainText('Latching (now None)');

  await goTo(page, '@0401');
  await page.keyboard.type('123');
  await page.keyboard.press('Enter');
  await expect(row).toContainText('123 s (now');
  await button(page, 'Discard').click();
  await expect(page.getByText('pending')).toHaveCount(0);
});

test('a command asks for its argument before the confirmation', async ({ page }) => {
  await openDevice(page, 'Hardening furnace');
  await button(page, 'More commands').click();
  await page.getByRole('menuitem', { name: 'Select an SV' }).click();
  await page.getByRole('combobox', { name: 'Select an SV' }).selectOption({ index: 2 });
  await button(page, 'Review…').click();
  await button(await confirm(page, 'Send'), 'Close').click();
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('SV 2');
});

test('a mistyped or out-of-range SV is refused in place, with the range', async ({ page }) => {
  await openDevice(page, 'Curing oven');
  for (const [text, problem] of [
    ['9999', 'out of range'],
    ['hot', 'not a number'],
    ['150.25', 'too many decimals'],
  ] as const) {
    await askForSv(page, text);
    await expect(page.getByRole('alert')).toContainText(new RegExp(`${problem}.*0\\.0 to 400\\.0`));
  }
  await screenshots(page, 'sv-refused');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(liveValue(page, 'SV')).toContainText('150.0');
});

test('a command that starts heating needs a deliberate step', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  const running = page.getByRole('listitem').filter({ hasText: 'Running' });
  await openDevice(page, 'Curing oven');
  await button(page, 'Stop…').click();
  await button(await confirm(page, 'Send'), 'Close').click();
  await expect(running).toHaveText('Running: off');

  await button(page, 'Run…').click();
  await expect(button(dialog, 'Send')).toBeDisabled();
  await screenshots(page, 'confirm-danger');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(dialog).toHaveCount(0);
  await expect(button(page, 'Run…')).toBeFocused();

  await page.keyboard.press('Enter');
  await dialog.getByLabel('I have read the warning').check();
  await confirm(page, 'Send');
  await expect(running).toHaveText('Running: on');
});
