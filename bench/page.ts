// From a new start in the page's explorer to its new numbers and three new charts.
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { $ } from 'zx';
import { chromiumPath, launchChromium } from './browser.ts';
import { formatSeconds, median, type Row } from './row.ts';

const NAME = 'Page, one update at Δ = 10';
const UPDATES = 21;

export async function benchPage(folder: string): Promise<Row[]> {
  if (!chromiumPath) return [{ name: NAME, measured: 'skipped: no Chromium found' }];
  await $({ cwd: folder, quiet: true })`node ${resolve('dist/cli.js')} report`;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(pathToFileURL(join(folder, 'report.html')).href);
    for (let done = 1; ; done++) {
      await page.waitForFunction(
        (count) =>
          performance.getEntriesByName('update').length >= count &&
          !document.querySelector('[aria-busy=true]'),
        {},
        done,
      );
      if (done > UPDATES) break;
      await page.focus('#hemisphere');
      await page.keyboard.press(done % 2 ? 'ArrowDown' : 'ArrowUp');
    }
    const times = await page.evaluate(() =>
      performance.getEntriesByName('update').map(({ duration }) => duration),
    );
    const time = median(times.slice(1)) / 1000;
    return [{ name: NAME, measured: `${formatSeconds(time)}, or ${(60 * time).toFixed(1)} frames at 60 Hz` }];
  } finally {
    await browser.close();
  }
}
