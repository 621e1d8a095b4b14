import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { _electron, expect, test } from '@playwright/test';
import { Workbench } from '../../test/support/processes';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

test('the desktop app shows the demo plant, saves a file and closes', async () => {
  const bench = new Workbench();
  const app = await _electron.launch({
    args: [ROOT, '--demo'],
    env: { ...process.env, LOOPDESK_DATA: bench.dataFolder },
  });
  try {
    const page = await app.firstWindow();
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await expect(page.getByText('Simulated').first()).toBeVisible();
    expect(await page.evaluate(() => 'require' in window || 'process' in window)).toBe(false);

    // This loads serialport's native build into Electron.
    const ports = await page.evaluate(() => window.loopdesk!.call('ports.list', {}));
    expect(ports).toEqual({ value: expect.any(Array) });

    const filePath = join(bench.folder, 'diagnostics.zip');
    await app.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, filePath);
    await page.getByRole('link', { name: 'Help' }).click();
    await page.getByRole('button', { name: 'Save diagnostics' }).click();
    await expect.poll(() => existsSync(filePath)).toBe(true);
    expect(errors).toEqual([]);
  } finally {
    // The demo plant is being recorded, so closing asks first.
    await app.evaluate(({ dialog }) => {
      dialog.showMessageBox = async () => ({ response: 1, checkboxChecked: false });
    });
    await app.close();
    await bench.close();
  }
});
