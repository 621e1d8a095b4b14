import type { Locator, Page } from '@playwright/test';
import { button, sidebar } from './support/screens';
import { expect, test } from './support/test';

const MOST_TABS = 60;

const hasFocus = (target: Locator) => target.evaluate((one) => one === document.activeElement);

/** Fails unless Tab reaches it. A field shows the focus by its border and caret, the rest by a ring. */
async function tabTo(page: Page, target: Locator, key = 'Tab'): Promise<void> {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < MOST_TABS && !(await hasFocus(target)); presses += 1)
    await page.keyboard.press(key);
  await expect(target).toBeFocused();
  if (await target.evaluate((one) => !one.matches('input, select')))
    await expect(target).toHaveCSS('outline-style', 'solid');
}

async function press(page: Page, target: Locator, key?: string): Promise<void> {
  await tabTo(page, target, key);
  await page.keyboard.press('Enter');
}

test('a device is added, edited, written and stored by keyboard alone', async ({ page, bench }) => {
  const { near, far } = await bench.cable();
  await bench.simulate(['--model', 'ttm-000w', '--port', far]);
  const { keyboard } = page;
  const dialog = page.getByRole('dialog');
  const main = page.getByRole('main');
  const listed = sidebar(page).getByRole('link', { name: 'TTM-000W #1' });

  await test.step('add', async () => {
    const connect = button(page, 'Connect a device');
    await expect(connect).toBeVisible();
    await press(page, button(page, 'Skip to the page'));
    await press(page, connect);
    await expect(dialog.getByLabel('Model')).toBeFocused();
    await keyboard.press('Escape');
    await expect(connect).toBeFocused();

    await keyboard.press('Enter');
    await expect(dialog.getByLabel('Model')).toBeFocused();
    await keyboard.type('TTM-0');
    await tabTo(page, dialog.getByRole('combobox', { name: 'Port' }));
    await keyboard.insertText(near);
    await keyboard.press('Enter');
    await expect(listed).toContainText('Online');
    await expect(main).toBeFocused();
  });

  await test.step('edit', async () => {
    await tabTo(page, page.getByRole('tab', { name: 'Overview' }));
    await keyboard.press('ArrowRight');
    await tabTo(page, main.getByRole('searchbox'));
    await keyboard.type('@SV1');
    await keyboard.press('ArrowDown');
    await expect(page.getByRole('row', { selected: true })).toContainText('150.0');
    await keyboard.type('160');
    await keyboard.press('Enter');
    await expect(listed).toContainText('1 pending');
  });

  await test.step('back out, then write', async () => {
    const review = button(page, 'Review and write…');
    await press(page, review);
    await expect(dialog).toContainText(`TTM-000W on ${near}, address 1`);
    await expect(button(dialog, 'Cancel')).toBeFocused();
    await keyboard.press('Escape');
    await expect(review).toBeFocused();

    await keyboard.press('Enter');
    await press(page, button(dialog, 'Write'));
    await expect(dialog).toContainText('Verified');
    await expect(button(dialog, 'Close')).toBeFocused();
  });

  await test.step('store', async () => {
    await press(page, button(dialog, 'Store now…'));
    await press(page, button(dialog, 'Store'));
    await expect(dialog).toContainText('Done: Store');
    await press(page, button(dialog, 'Close'));
    await expect(listed).not.toContainText(/Not stored|pending/);
    await expect(main).toBeFocused();
  });

  await test.step('a dialog that exists only while it is open gives the focus back too', async () => {
    await tabTo(page, page.getByRole('tab', { name: 'Parameters' }));
    await keyboard.press('End');
    const backUp = button(page, 'Back up now…');
    await press(page, backUp);
    await press(page, button(dialog, 'Cancel'));
    await expect(backUp).toBeFocused();
  });
});
