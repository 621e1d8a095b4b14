import { button, confirm, openDevice } from './support/screens';
import { expect, expectAccessible, screenshots, test } from './support/test';

test.use({ demo: true });

test('a timer is set, started and stopped from the board', async ({ page }) => {
  await openDevice(page, 'UV lamp timers');
  const dialog = page.getByRole('dialog');
  const timer = page.getByRole('region', { name: 'Timer 3' });
  const timeLeft = timer.getByRole('group', { name: 'Time left' });
  const askFor = async (minutes: string) => {
    await timer.getByLabel('New time for Timer 3').fill(minutes);
    await page.keyboard.press('Enter');
  };
  const finish = async (verb: string) => button(await confirm(page, verb), 'Close').click();
  await expect(page.getByRole('region', { name: /^Timer \d$/ })).toHaveCount(10);
  await expect(timeLeft).toContainText('13 min');

  await test.step('a time above the session limit is shown to be dropped', async () => {
    await askFor('45');
    await button(dialog, 'Write').click();
    await expect(dialog).toContainText('The device holds 13 min, not 45 min.');
    await button(dialog, 'Close').click();
  });

  await test.step('set and start', async () => {
    await askFor('20');
    await finish('Write');
    await expect(timeLeft).toContainText('20 min');
    await button(timer, 'Start Timer 3').click();
    await expect(dialog).toContainText('switches on what it controls');
    await dialog.getByRole('checkbox').check();
    await finish('Send');
    await expect(timer).toContainText('Running');
    await expect(timeLeft).toContainText(/1\d min\s*\d\d s/);
    await screenshots(page, 'timers');
    await expectAccessible(page);
  });

  await test.step('stop', async () => {
    await button(timer, 'Stop Timer 3').click();
    await finish('Send');
    await expect(timer).toContainText('Off');
    await expect(timeLeft).toHaveText('0 min');
    await expect(button(timer, 'Start Timer 3')).toBeDisabled();
  });
});
