// Renders resources/icon.svg to icon.png, from which electron-builder makes each system's icon.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { ensureBrowser } from '../e2e/support/browser';

const browser = await chromium.launch({ executablePath: ensureBrowser() });
const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
const svg = readFileSync('resources/icon.svg', 'utf8');
await page.setContent(`<body style="margin: 0; display: grid">${svg}</body>`);
await page.screenshot({ path: 'resources/icon.png', omitBackground: true });
await browser.close();
