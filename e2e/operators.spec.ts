import type { Page } from '@playwright/test';
import type { ServedApp } from './support/served-app';
import { LOOPBACK, mosquitto } from '../test/support/mosquitto';
import {
  askForSv,
  button,
  confirm,
  openDevice,
  openPage,
  openTab,
  sidebar,
} from './support/screens';
import { expect, look, screenshots, test } from './support/test';

test.use({ demo: true });

const OVEN = 'demo-curing-oven';

const tile = (page: Page, name: string) => page.getByRole('listitem', { name, exact: true });
const planSv = (app: ServedApp, text: string) =>
  app.call('changes.planEdits', { deviceId: OVEN, edits: [{ key: 'sv', text }] });

test('an alarm goes from raised to acknowledged and cleared, in two browsers and over a crash', async ({
  app,
  context,
  page,
}) => {
  const other = await context.newPage();
  // A browser without a desktop shows no notification, so the page's request is what is checked.
  await other.addInitScript(`window.Notification = class {
    static permission = 'granted';
    constructor(title, { body }) { document.body.dataset.notified = title + ' / ' + body; }
  }`);
  await other.goto(app.url);
  await page.bringToFront();
  const indicator = (of: Page) => of.getByRole('banner').getByRole('status');
  const dialog = page.getByRole('dialog');
  const row = page.getByRole('row', { name: /Curing oven.*PV above 30.5 °C/ });
  await expect(indicator(other)).toHaveText('No alarms');

  await test.step('set a limit', async () => {
    await openPage(page, 'Alarms');
    await openTab(page, 'Limits');
    await button(page, 'Add a limit…').click();
    await button(dialog, 'Save').click();
    await expect(dialog).toContainText('Limit needs a number.');
    await dialog.getByLabel('Limit (°C)').fill('30,5');
    await dialog.getByLabel('Delay (s)').fill('1');
    await look(page, 'alarm-limit');
    await page.keyboard.press('Enter');
    await expect(row).toBeVisible();
  });

  await test.step('it is raised everywhere', async () => {
    await expect(indicator(other)).toHaveText('1 active alarm, 1 to acknowledge');
    await expect(tile(other, 'Curing oven')).toContainText('PV above 30.5 °C');
    await expect(sidebar(other).getByRole('link', { name: 'Curing oven' })).toContainText('Alarm');
    await expect(other.locator('body')).toHaveAttribute(
      'data-notified',
      /^Loopdesk alarm \/ Curing oven: PV above/,
    );
    await openPage(page, 'Dashboard');
    await expect(
      tile(page, 'Curing oven').getByRole('img', { name: /Last ten minutes/ }),
    ).toBeAttached();
    await look(page, 'dashboard');
    await indicator(page).getByRole('link').click();
    await expect(row).toContainText('Active');
    await look(page, 'alarms');
  });

  await test.step('it outlasts a crash, and is acknowledged', async () => {
    await app.restart('SIGKILL');
    await expect(indicator(page)).toHaveText('1 active alarm, 1 to acknowledge');
    await button(row, /^Acknowledge/).click();
    await expect(indicator(other)).toHaveText('1 active alarm');
  });

  await test.step('it clears into the history', async () => {
    const [limit] = await app.call('alarms.limits', {});
    await app.call('alarms.saveLimit', { ...limit, value: 900 });
    await expect(page.getByRole('heading', { name: 'No alarms' })).toBeVisible();
    await openTab(page, 'History');
    await expect(row).toContainText(/Cleared \d/);
    await look(page, 'alarm-history');
  });
});

test('operator mode refuses a write on the screen and through the API, but not an allowed one', async ({
  app,
  page,
}) => {
  const dialog = page.getByRole('dialog');
  const header = page.getByRole('banner');

  await test.step('allow a band, and lock', async () => {
    await openPage(page, 'Settings');
    await button(page, 'Allow a change…').click();
    await dialog.getByLabel('Lowest (°C)').fill('100');
    await dialog.getByLabel('Highest (°C)').fill('150');
    await look(page, 'allow');
    await button(dialog, 'Allow').click();
    await expect(page.getByRole('row', { name: /Curing oven.*100 to 150 °C/ })).toBeVisible();
    await look(page, 'settings');
    await button(header, 'Lock…').click();
    await dialog.getByLabel('New PIN').fill('2468');
    await dialog.getByLabel('The same again').fill('2468');
    await look(page, 'lock');
    await button(dialog, 'Lock').click();
    await expect(page.getByRole('heading', { name: 'Settings is locked' })).toBeVisible();
  });

  await test.step('the API refuses, also after a crash', async () => {
    await app.restart('SIGKILL');
    await expect(planSv(app, '151')).rejects.toThrow(/Operator mode is on.*100 to 150 °C/);
    await expect(app.call('devices.remove', { deviceId: OVEN })).rejects.toThrow(/Operator mode/);
    await page.reload();
  });

  await test.step('the screens offer only what is allowed', async () => {
    await openDevice(page, 'Dryer zone 1');
    await expect(page.getByLabel('New SV')).toBeHidden();
    await expect(page.getByRole('region', { name: 'Commands' })).toBeHidden();
    await expect(button(page, 'Add a device')).toBeHidden();
    await openDevice(page, 'Curing oven');
    await expect(page.getByText('Allowed: 100 to 150 °C')).toBeVisible();
    await look(page, 'locked-overview');
    await askForSv(page, '151');
    await expect(dialog).toContainText('may only be set from 100 to 150 °C');
    await page.keyboard.press('Escape');
    await askForSv(page, '149');
    await button(await confirm(page), 'Store now…').click();
    await button(await confirm(page, 'Store'), 'Close').click();
  });

  await test.step('only the PIN unlocks', async () => {
    await button(header, /unlock/).click();
    await dialog.getByLabel('PIN', { exact: true }).fill('1111');
    await page.keyboard.press('Enter');
    await expect(dialog).toContainText('That is not the PIN.');
    await dialog.getByLabel('PIN', { exact: true }).fill('2468');
    await page.keyboard.press('Enter');
    await expect(button(page, 'Add a device')).toBeVisible();
    expect((await planSv(app, '151')).rows).toHaveLength(1);
  });
});

test('the dashboard goes stale when polls stop arriving, and when Loopdesk stops', async ({
  app,
  page,
}) => {
  const oven = tile(page, 'Curing oven');
  const live = async () => {
    await expect(oven).toContainText(/\d\.\d\s*°C.*Online.*[0-2] s old/);
    await expect(oven).toHaveAttribute('data-live', 'true');
  };
  const stale = async () => {
    await expect(oven).toContainText(/PV\s*Stale.*([5-9]|\d\d) s old/);
    await expect(oven.getByRole('definition')).toHaveText(['Stale', 'Stale', 'Stale']);
    await expect(oven).not.toContainText('Online');
    await expect(oven).toHaveAttribute('data-live', 'false');
  };
  await live();
  app.signal('SIGSTOP');
  await stale();
  await look(page, 'dashboard-stale');
  app.signal('SIGCONT');
  await live();

  await page.getByText('Large', { exact: true }).click();
  await screenshots(page, 'dashboard-large');
  await page.getByText('Normal', { exact: true }).click();
  await tile(page, 'UV lamp timers').scrollIntoViewIfNeeded();
  await expect(tile(page, 'UV lamp timers').getByRole('term')).toHaveCount(10);
  await look(page, 'dashboard-end');
  await oven.scrollIntoViewIfNeeded();

  await app.stop('SIGKILL');
  await stale();
  await expect(page.getByRole('banner')).toContainText('Alarms not known');
});

test('MQTT is set up in Settings, which shows its state and never the login', async ({
  bench,
  page,
}) => {
  const login = { username: 'gateway', password: 'sample-password' };
  const broker = await mosquitto(bench, { login });
  const panel = page.getByRole('region', { name: 'MQTT' });
  const saveWith = async (password: string) => {
    await panel.getByLabel('User name').fill(login.username);
    await panel.getByLabel('Password', { exact: true }).fill(password);
    await button(panel, 'Save the MQTT settings').click();
  };
  await openPage(page, 'Settings');
  await panel.getByLabel('Publish readings').check();
  await panel.getByLabel('Broker', { exact: true }).fill(LOOPBACK);
  await panel.getByLabel('Port').fill(String(broker.port));
  await saveWith('wrong');
  await expect(panel).toContainText('The broker refuses the login');
  await button(panel, 'Replace or remove').click();
  await saveWith(login.password);
  await expect(panel).toContainText(/[1-9]\d* sent.*Connected/);
  await page.reload();
  await expect(panel).toContainText('A user name and password are saved.');
  await panel.getByLabel('Use TLS').check();
  await look(page, 'settings-mqtt');
});
