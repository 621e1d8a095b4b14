import type { Page } from '@playwright/test';
import { MODELS } from '@shared/devices/catalogue';
import { sidebar } from './support/screens';
import { expect, expectAccessible, test } from './support/test';

test.use({ demo: true });

/** The other specs have axe look at every other screen, with more in it than it has here. */
const FOR_AXE = new Set(['Report', 'Exhaust damper: Overview', 'Infrared bank: Backups']);

/** The frame, the page, its tab, or anything else that would need scrolling sideways. */
function tooWide(page: Page): Promise<string[]> {
  return page.evaluate(() =>
    [...document.querySelectorAll('html, nav, nav *, main, main *')]
      .filter((one) => one.scrollWidth > one.clientWidth + 1)
      .filter((one) => one.matches('html') || /auto|scroll/.test(getComputedStyle(one).overflowX))
      // A sheet has as many columns as the device has channels.
      .filter((one) => !one.matches('[role=grid], :has(> [role=grid])'))
      .map((one) => `${one.tagName} ${one.className}`),
  );
}

async function expectSound(page: Page, name: string): Promise<void> {
  await expect(page.getByText('This part of the window failed'), name).toHaveCount(0);
  expect.soft(await tooWide(page), `too wide on ${name}`).toEqual([]);
  if (FOR_AXE.has(name)) await expectAccessible(page);
}

test('every page and port in the sidebar opens, and fits 1280x720', async ({ page }) => {
  const links = sidebar(page).locator('a:not([href^="#/device/"])');
  await expect(links.first()).toBeVisible();
  for (const link of await links.all()) {
    const [name = ''] = (await link.innerText()).split('\n');
    await link.click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText(name, { ignoreCase: true });
    await expectSound(page, name);
  }
});

test('every tab of every model opens, and fits 1280x720', async ({ page, app }) => {
  test.slow();
  const { site } = await app.call('app.snapshot', {});
  for (const model of MODELS) {
    const { name } = site.devices.find((device) => device.model === model.id)!;
    const link = sidebar(page).getByRole('link', { name });
    await expect(link).toContainText('Online');
    await link.click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
    const tabs = page.getByRole('tablist', { name: 'Views of the device' }).getByRole('tab');
    for (const tab of await tabs.all()) {
      const label = await tab.innerText();
      await tab.click();
      await expect(page.getByRole('tabpanel', { name: label, exact: true })).toHaveText(/\w/);
      await expectSound(page, `${name}: ${label}`);
    }
  }
});
