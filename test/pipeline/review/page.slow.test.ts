// The review page in a browser.
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchChromium } from '../../../bench/browser.ts';
import { plotScript, single } from '../../support/project.ts';
import { committed } from './support.ts';

test.skipIf(!chromiumPath && !process.env.REQUIRE_BROWSER)(
  'a click enlarges that picture where the reader is, at any width',
  async () => {
    const own = await committed(single(plotScript('x'), 'figures/line'));
    own.edit('only.ts', '1 / 3', '2 / 3');
    await own.run();
    await own.chatter('diff');
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(pathToFileURL(own.path('.chatter/diff.html')).href);

    for (const width of [1100, 320]) {
      await page.setViewport({ width, height: 300 });
      for (const side of ['before', 'after', 'difference']) {
        const picture = await page.$(`img[alt$="${side}"]`);
        await picture.evaluate((image) => image.scrollIntoView({ block: 'center' }));
        const small = await picture.boundingBox();
        const layout = () =>
          page.evaluate(() => [scrollY, document.body.scrollHeight, document.documentElement.scrollWidth]);
        const before = await layout();
        expect(before[2]).toBe(width);

        await page.mouse.click(small.x + small.width / 2, small.y + small.height / 2);
        const inView = await page.evaluate(
          () => document.elementFromPoint(innerWidth / 2, innerHeight / 2).alt,
        );
        expect(inView).toBe(`figures/line, ${side}`);
        expect((await picture.boundingBox()).width).toBeGreaterThan(1.5 * small.width);
        expect(await layout()).toEqual(before);

        await page.mouse.click(width / 2, 150);
        expect(await picture.boundingBox()).toEqual(small);
      }
    }
  },
);
