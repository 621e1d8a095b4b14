import { readFileSync } from 'node:fs';
import { test } from './support/scan';
import { button, openTab, sidebar } from './support/screens';
import { expect, expectAccessible, screenshots } from './support/test';

test('frames are shown, filtered, paused and saved, and faults are counted', async ({
  page,
  app,
  cabinet: { port, devices, line },
}) => {
  await app.call('devices.add', {
    device: { name: 'Oven', port, model: 'ttm-000w', link: devices[0].link },
  });
  await app.call('devices.add', {
    device: { name: 'Dryer', port, model: 'mac3', link: devices[1].link },
  });
  await sidebar(page).getByRole('link', { name: 'Bus monitor' }).click();
  const frames = page.getByRole('table', { name: 'Frames' });
  await expect(frames).toContainText(/after \d+\.\d ms/);

  await page.getByLabel('Faults only').check();
  line.faults.once({ kind: 'flip-reply' }, { device: devices[0] });
  await expect(frames).toContainText(/Discarded.*Oven/);
  await expect(frames).not.toContainText('Sent');
  await page.getByLabel('Faults only').uncheck();
  await screenshots(page, 'monitor');

  await page.getByLabel('Device', { exact: true }).selectOption({ label: 'Oven' });
  await page.getByRole('searchbox', { name: 'Find in the frames' }).fill('read pv1');
  await expect(frames.getByRole('row').last()).toContainText(
    ['Oven', 'read PV1', '02 30 31 52 50 56 31 03 65', '<STX>01RPV1<ETX>e'].join(''),
  );

  await button(page, 'Pause').click();
  const rows = await frames.getAttribute('aria-rowcount');
  let requests = 0;
  line.requests.on(() => (requests += 1));
  await expect.poll(() => requests, { timeout: 20_000 }).toBeGreaterThan(20);
  await expect(frames).toHaveAttribute('aria-rowcount', rows);
  await expectAccessible(page);
  const download = page.waitForEvent('download');
  await button(page, 'Export CSV…').click();
  const saved = readFileSync(await (await download).path(), 'utf8')
    .trim()
    .split('\r\n');
  expect(saved).toHaveLength(Number(rows));
  expect(saved[1]).toContain('sent,toho 1,read PV1,,02 30 31 52 50 56 31 03 65');
  await button(page, 'Resume').click();
  await expect(frames).not.toHaveAttribute('aria-rowcount', rows);

  await openTab(page, 'Errors and reply times');
  const oven = page.getByRole('row', { name: /^Oven/ });
  await expect(oven.getByRole('cell').nth(3)).toHaveText('1');
  await screenshots(page, 'monitor-counts');
  await expectAccessible(page);
  await button(page, 'Reset the counts').click();
  await expect(oven.getByRole('cell').nth(3)).toHaveText('0');
});

test('a port says in words when it cannot keep the poll rate', async ({
  page,
  app,
  cabinet: { port, devices },
}) => {
  const device = { name: 'Oven', port, model: 'ttm-000w', link: devices[0].link };
  const { id } = await app.call('devices.add', { device: { ...device, pollMs: 20 } });
  await page.evaluate((path) => (location.hash = `#/port/${encodeURIComponent(path)}`), port);
  const load = page.getByRole('region', { name: 'Load of the line' });
  await expect(load).toContainText(
    /cannot keep the poll rate.*Oven is read every .*not every 20 ms/,
  );
  await expect(load).toContainText(/Busy \d+%/);
  await screenshots(page, 'port-load');
  await expectAccessible(page);

  await app.call('devices.update', { deviceId: id, device: { ...device, pollMs: 2000 } });
  await expect(load.getByRole('cell').last()).toHaveText(/every [12]/, { timeout: 20_000 });
  await expect(load).not.toContainText('cannot keep');
});
