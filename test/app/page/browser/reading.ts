import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { expect, test } from 'vitest';
import { expectWholeInPrint, hasPoppler } from './print.ts';
import { chatter, root } from '../../../support/command.ts';
import {
  PHONE,
  boxOf,
  download,
  fill,
  folder,
  inChromium,
  isVisible,
  open,
  read,
  readAll,
  report,
  settled,
  soon,
  text,
  textOf,
  visit,
} from './support.ts';

const committed = (name) => readFileSync(join(root, name), 'utf8');
const sha256 = (base64) => createHash('sha256').update(base64, 'base64').digest('hex');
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
    const alts = await readAll(page, 'figure img.own', ({ alt }) => alt);
    for (const [i, { description }] of manifest.chatter.figures.entries()) {
      expect(alts[i].length).toBeGreaterThan(80);
      expect(description).not.toContain(alts[i]);
    }
    const dangling = (link) => !document.getElementById(link.hash.slice(1)) && link.hash;
    expect((await readAll(page, 'a[href^="#"]', dangling)).filter(Boolean)).toEqual([]);
    const ids = await readAll(page, '[id]', ({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(await read(page, 'main', ({ innerText }) => innerText)).not.toMatch(/own-curve|stage =|\d × 10/);
    expect(await textOf(page, '#data tr:has([download="trajectory.csv"]) .columns')).toContain(
      'timeTime since the start',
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

  test('each download, in the table and under a figure, has the citation that pins its bytes', async () => {
    const offered = await readAll(await visit(), 'a[download]', (link) => [
      link.href.split(',')[1],
      link.closest('tr, li').querySelector('.citation:has(+ button)').textContent,
    ]);
    const { figures } = manifest.chatter;
    const drawnFrom = figures.flatMap(({ inputs }) => [...new Set(Object.values(inputs).flat())]);
    expect(offered.length).toBe(manifest.resources.length + figures.length + drawnFrom.length);
    for (const [bytes, citation] of offered) expect(citation).toContain(sha256(bytes));
  });

  test("trajectory.csv downloads under Figure 2, and the button beside it copies that file's citation", async () => {
    const page = await visit();
    const permission = { name: 'clipboard-read' };
    await page.browserContext().setPermission('*', { permission, state: 'granted' });
    const item = '#fig2-trajectory li:has([download="trajectory.csv"])';
    expect(readFileSync(await download(page, `${item} a`), 'utf8')).toBe(committed('data/trajectory.csv'));
    await page.click(`${item} summary`);
    await page.click(`${item} button`);
    await text(page, `${item} button`).toBe('Copied');
    const cited = await chatter(folder, 'cite', 'data/trajectory.csv');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(cited.stdout.trim());
  });

  test("a figure's address leads to it, and a reload returns to the same place", async () => {
    const page = await open('#fig5-direct-controls');
    const top = async (selector) => Math.round((await boxOf(page, selector)).top);
    await soon(() => top('#fig5-direct-controls')).toBeOneOf([-0, 0]);
    await fill(page, '#delta', '6');
    await soon(() => page.url()).toContain('#delta=6');
    await settled(page);
    await read(page, '#direct', (card) => scrollBy(0, card.getBoundingClientRect().top - 120));
    await page.reload();
    await settled(page);
    expect(Math.abs((await top('#direct')) - 120)).toBeLessThanOrEqual(1);
  });

  test('on a phone every figure fits with text of 10 px or more, and in print from there each is whole', async () => {
    const page = await open('', { viewport: PHONE });
    const shown = (image) =>
      image.checkVisibility() && [atob(image.src.split(',')[1]).slice(0, 200), image.width];
    const pictures = (await readAll(page, 'figure img', shown)).filter(Boolean);
    expect(pictures.length).toBe(manifest.chatter.figures.length);
    for (const [svg, pixels] of pictures) {
      expect(pixels).toBeLessThan(PHONE.width);
      const points = Number(/viewBox="0 0 (\S+)/.exec(svg)[1]);
      expect((manifest.chatter.parameters.figures.fontSize * pixels) / points).toBeGreaterThan(10);
    }
    expect(await read(page, '#numbers .switchings .table', (box) => box.scrollWidth - box.clientWidth)).toBe(
      0,
    );
    if (hasPoppler) await expectWholeInPrint(page);

    await page.setViewport({ ...PHONE, width: 320 });
    await readAll(page, 'details', (details) => (details.open = true));
    await soon(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});
