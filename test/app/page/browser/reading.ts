import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { expect, test } from 'vitest';
import { chatter, root } from '../../../support/command.ts';
import {
  PHONE,
  download,
  folder,
  inChromium,
  isVisible,
  open,
  report,
  soon,
  text,
  url,
  valueOf,
  visit,
} from './support.ts';

const committed = (name) => readFileSync(join(root, name), 'utf8');
const manifest = JSON.parse(committed('data/datapackage.json'));

test('the page is under 5 MB with every file in it, and has the same bytes from any folder', async () => {
  const first = readFileSync(report);
  expect(first.length).toBeLessThan(5e6);
  expect(first.includes('has no room')).toBe(false);
  await chatter(root, 'report', '--out', folder);
  expect(readFileSync(report).equals(first)).toBe(true);
});

inChromium('the page in Chromium', () => {
  test('without JavaScript it has the numbers and every figure, and filters the claims', async () => {
    const page = await open('', { javaScript: false });
    expect(await page.$eval('#numbers', ({ innerText }) => innerText)).toContain(
      String(JSON.parse(committed('data/optimal.json')).cost),
    );
    expect(await page.$$eval('figure:has(img):has(figcaption)', ({ length }) => length)).toBe(
      manifest.chatter.figures.length,
    );
    expect([await isVisible(page, '#needs-script'), await isVisible(page, '#delta')]).toEqual([true, false]);

    const verdicts = csvParse(committed('data/claims.csv')).map(({ verdict }) => verdict);
    const shown = () =>
      page.$$eval('#claims .verdict', (all) =>
        all.filter((cell) => cell.checkVisibility()).map((cell) => cell.textContent),
      );
    expect(await shown()).toEqual(verdicts);
    await page.click('#disagreeing');
    expect(await shown()).toEqual(verdicts.filter((verdict) => !['agrees', 'not checked'].includes(verdict)));
  });

  test('each download has the citation that pins its bytes, and a button copies it', async () => {
    const page = await visit();
    await page
      .browserContext()
      .setPermission('*', { permission: { name: 'clipboard-read' }, state: 'granted' });
    const offered = await page.$$eval('a[download][id]', (links) =>
      links.map((link) => [
        link.href,
        link.closest('tr, figure').querySelector('.citation:has(+ button)').textContent,
      ]),
    );
    expect(offered.length).toBe(manifest.resources.length + manifest.chatter.figures.length);
    for (const [href, citation] of offered) {
      expect(citation).toContain(createHash('sha256').update(href.split(',')[1], 'base64').digest('hex'));
    }
    const file = await download(page, 'figure a[download="convergence.csv"]');
    expect(readFileSync(file, 'utf8')).toBe(committed('data/convergence.csv'));

    const row = '#data tr:has([download="convergence.csv"])';
    await page.click(`${row} summary`);
    await page.click(`${row} button`);
    await text(page, `${row} button`).toBe('Copied');
    const cited = await chatter(folder, 'cite', 'data/convergence.csv');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(cited.stdout.trim());
  });

  test.each(['', '#delta=6&start=1,0,0'])(
    'Back from a section returns to the earlier place in "%s"',
    async (hash) => {
      const page = await open(hash);
      const place = () => page.evaluate(() => scrollY);
      await page.evaluate(() => scrollTo(0, 40));
      await page.click('nav a[href="#data"]');
      expect(await place()).toBeGreaterThan(2000);
      expect(page.url()).toContain(hash.slice(1, 8));
      await page.goBack();
      await soon(place).toBe(40);
      expect([page.url().split('#')[0], await valueOf(page, '#delta')]).toEqual([url, hash ? '6' : '10']);
    },
  );

  test('on a phone every figure fits with text of 10 px or more, and print has pictures without buttons', async () => {
    const page = await open('', { viewport: PHONE });
    const pictures = await page.$$eval('figure img', (images) =>
      images.map(({ currentSrc, clientWidth }) => [atob(currentSrc.split(',')[1]), clientWidth]),
    );
    for (const [svg, pixels] of pictures) {
      expect(pixels).toBeLessThan(PHONE.width);
      const points = Number(/viewBox="0 0 (\S+)/.exec(svg)[1]);
      expect((manifest.chatter.parameters.figures.fontSize * pixels) / points).toBeGreaterThan(10);
    }
    await page.setViewport({ ...PHONE, width: 320 });
    await page.$$eval('details', (all) => all.forEach((details) => (details.open = true)));
    await soon(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    await page.emulateMediaType('print');
    expect([await isVisible(page, '#hemisphere svg'), await isVisible(page, '#download')]).toEqual([
      true,
      false,
    ]);
  });
});
