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

/** What invites a click, but is no stop for Tab and not inside a widget that is one. */
function pointerOnly(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const STOP =
      ':is(a[href], button, input, select, textarea, summary, [tabindex]):not([tabindex="-1"])';
    const WIDGET = '[role=grid], [role=treegrid], [role=tablist], [role=radiogroup], label';
    const points = (one: Element | null) => one && getComputedStyle(one).cursor === 'pointer';
    const hasStop = (one: Element | null) => one?.closest(STOP) ?? one?.querySelector(STOP);
    return [...document.querySelectorAll('body *')]
      .filter((one) => points(one) && !points(one.parentElement) && one.checkVisibility())
      .filter(
        (one) =>
          !hasStop(one.closest(WIDGET) ?? one) &&
          !(one.closest('label') ?? one.querySelector('label'))?.control,
      )
      .map((one) => one.outerHTML.slice(0, 200));
  });
}

async function expectSound(page: Page, name: string): Promise<void> {
  await expect(page.getByText('This part of the window failed'), name).toHaveCount(0);
  expect.soft(await tooWide(page), `too wide on ${name}`).toEqual([]);
  expect.soft(await pointerOnly(page), `out of the keyboard's reach on ${name}`).toEqual([]);
  if (FOR_AXE.has(name)) await expectAccessible(page);
}

test('every page and port in the sidebar opens, fits 1280x720 and is in reach of the keyboard', async ({
  page,
}) => {
  const links = sidebar(page).locator('a:not([href^="#/device/"])');
  await expect(links.first()).toBeVisible();
  for (const link of await links.all()) {
    const [name = ''] = (await link.innerText()).split('\n');
    await link.click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText(name, { ignoreCase: true });
    await expectSound(page, name);
  }
});

test('every tab of every model opens, fits 1280x720 and is in reach of the keyboard', async ({
  page,
  app,
}) => {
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
