import { chromium, type Page } from '@playwright/test';
import { DAY_MS } from '@shared/history/trend';
import { findBrowser } from '../../e2e/support/browser';
import { ServedApp } from '../../e2e/support/served-app';
import type { Workbench } from '../../test/support/processes';
import type { Figure } from '../figure';
import { PENS, type Month } from './month';
import { HOUR_MS, MINUTE_MS, spanFigures } from './spans';

const ROUNDS = 7;
const SPANS = [MINUTE_MS, HOUR_MS, 4 * HOUR_MS, DAY_MS, 7 * DAY_MS, 30 * DAY_MS];

/** From choosing a span until the frame after the one that shows its answer. */
function timeToDraw(page: Page, spanMs: number): Promise<number> {
  const label = { [MINUTE_MS]: '1 min', [HOUR_MS]: '1 h', [4 * HOUR_MS]: '4 h' }[spanMs];
  return page.getByLabel('Time span').evaluate(
    (select: HTMLSelectElement, wanted) =>
      new Promise<number>((resolve, reject) => {
        const chart = document.querySelector('[aria-busy]:has(.recharts-wrapper)');
        const option = [...select.options].find(({ text }) => text === wanted);
        if (!chart || !option) return reject(new Error(`There is no chart or no span ${wanted}.`));
        const started = performance.now();
        new MutationObserver((_, observer) => {
          if (chart.ariaBusy === 'true') return;
          observer.disconnect();
          requestAnimationFrame(() =>
            requestAnimationFrame(() => resolve(performance.now() - started)),
          );
        }).observe(chart, { attributeFilter: ['aria-busy'] });
        option.selected = true;
        select.dispatchEvent(new Event('change', { bubbles: true }));
      }),
    label ?? `${spanMs / DAY_MS} d`,
  );
}

async function timeSpans(page: Page, url: string, month: Month): Promise<Figure[]> {
  const curves = page.locator('.recharts-line-curve');
  await page.goto(`${url}#/trends?at=${(month.from + month.to) / 2}`);
  await page.getByLabel('Pen set').selectOption('Bench');
  await curves.nth(PENS.length - 1).waitFor({ state: 'attached' });
  const timings = new Map(SPANS.map((span) => [span, [] as number[]]));
  for (let round = 0; round < ROUNDS; round += 1) {
    for (const [spanMs, taken] of timings) {
      taken.push(await timeToDraw(page, spanMs));
      if ((await curves.count()) !== PENS.length) throw new Error('A pen was not drawn.');
    }
  }
  return spanFigures('drawn', timings, 150);
}

/** The built `loopdesk serve`, with the Trends page open in Chromium. */
export async function drawingFigures(bench: Workbench, month: Month): Promise<Figure[]> {
  const executablePath = process.env.LOOPDESK_BROWSER || findBrowser();
  if (!executablePath) {
    const note = 'It needs Chromium or Chrome. LOOPDESK_BROWSER can name one.';
    return [{ name: 'History: 8 pens, slowest range, drawn', measured: null, unit: 'ms', note }];
  }
  const app = new ServedApp(bench, ['--demo']);
  await app.start();
  await app.call('history.savePenSet', { name: 'Bench', pens: PENS });
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    return await timeSpans(page, app.url, month);
  } finally {
    await browser.close();
    await app.stop();
  }
}
