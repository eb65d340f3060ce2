import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, onTestFinished, test } from 'vitest';
import { expectWholeInPrint, hasPoppler } from './print.ts';
import { chatter, root } from '../../../support/command.ts';
import {
  DESKTOP,
  PHONE,
  asItIs,
  boxOf,
  download,
  folder,
  inChromium,
  isVisible,
  open,
  overflowing,
  read,
  readAll,
  report,
  settled,
  soon,
  text,
  textOf,
} from './support.ts';

const committed = (name) => readFileSync(join(root, name), 'utf8');
const sha256 = (base64) => createHash('sha256').update(base64, 'base64').digest('hex');
const manifest = JSON.parse(committed('data/datapackage.json'));

test('the page is under 5 MB with every file in it', () => {
  const page = readFileSync(report);
  expect([page.length < 5e6, page.includes('has no room')]).toEqual([true, false]);
});

inChromium('the page in Chromium', () => {
  test('without JavaScript it has the numbers and every figure, and filters the claims', async () => {
    const page = await open('', { javaScript: false });
    expect(await page.$eval('#numbers', ({ innerText }) => innerText)).toContain(
      String(JSON.parse(committed('data/optimal.json')).cost),
    );
    const alts = await readAll(page, 'figure[id]:has(figcaption) img.own', ({ alt }) => alt);
    const captions = manifest.chatter.figures.map(({ description }) => description);
    expect(alts).toHaveLength(captions.length);
    for (const alt of alts) {
      expect(alt.length).toBeGreaterThan(80);
      expect(captions.join()).not.toContain(alt);
    }
    const dangling = (link) => !document.getElementById(link.hash.slice(1)) && link.hash;
    expect((await readAll(page, 'a[href^="#"]', dangling)).filter(Boolean)).toEqual([]);
    const ids = await readAll(page, '[id]', ({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(await read(page, 'main', ({ innerText }) => innerText)).not.toMatch(/own-curve|stage =|\d × 10/);
    expect(await textOf(page, '#claims')).not.toMatch(/(?<!--\S+ \S*)\de-\d/);
    expect(await textOf(page, '#idea .hint')).toMatch(/package quantum-chattering.*install it first/s);
    const commands = await readAll(page, '#idea pre:not(.citation)', ({ textContent }) => textContent);
    expect(commands.filter((block) => /^(?!# Needs quantum-chattering).*npx/s.test(block))).toEqual([]);
    const lesson = committed('docs/guides/why.md');
    expect(await readAll(page, '#idea figure', () => 1)).toHaveLength(lesson.match(/^(?:!\[|<img)/gm).length);
    expect(await textOf(page, '#data tr:has([download="trajectory.csv"]) .columns')).toContain(
      'timeTime since the start',
    );
    expect([await isVisible(page, '#needs-script'), await isVisible(page, '#delta')]).toEqual([true, false]);

    const verdicts = Papa.parse(committed('data/claims.csv').trim(), { header: true }).data.map(
      ({ verdict }) => verdict,
    );
    const shown = () =>
      page.$$eval('#claims .verdict', (all) =>
        all.filter((cell) => cell.checkVisibility()).map((cell) => cell.textContent),
      );
    expect(await shown()).toEqual(verdicts);
    await page.click('#disagreeing');
    expect(await shown()).toEqual(verdicts.filter((verdict) => !['agrees', 'not checked'].includes(verdict)));
  });

  test('each download, in the table and under a figure, has the citation that pins its bytes', async () => {
    const offered = await readAll(await asItIs(), 'a[download]', (link) => [
      link.href.split(',')[1],
      link.closest('tr, li').querySelector('.citation:has(+ button)').textContent,
    ]);
    const { figures } = manifest.chatter;
    const drawnFrom = figures.flatMap(({ inputs }) => [...new Set(Object.values(inputs).flat())]);
    expect(offered.length).toBe(manifest.resources.length + figures.length + drawnFrom.length);
    for (const [bytes, citation] of offered) expect(citation).toContain(sha256(bytes));
  });

  test("trajectory.csv downloads under Figure 2, and the button beside it copies that file's citation", async () => {
    const page = await asItIs();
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

  test('a reload at the direct method returns to the same place', async () => {
    const page = await asItIs();
    await read(page, '#direct', (card) => scrollBy(0, card.getBoundingClientRect().top - 120));
    await page.reload();
    await settled(page);
    expect(Math.abs((await boxOf(page, '#direct')).top - 120)).toBeLessThan(1.5);
  });

  test('on a phone every figure fits with text of 10 px or more, and in print from there each is whole', async () => {
    const page = await asItIs();
    onTestFinished(async () => {
      await readAll(page, 'details', (details) => (details.open = false));
      await page.setViewport(DESKTOP);
    });
    await page.setViewport({ ...DESKTOP, width: PHONE.width });
    const shown = (image) =>
      image.checkVisibility() && [atob(image.src.split(',')[1]).slice(0, 200), image.width];
    const pictures = (await readAll(page, 'figure[id] img', shown)).filter(Boolean);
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

    await page.setViewport({ ...DESKTOP, width: 320 });
    await soon(() => overflowing(page)).toEqual([]);
  });
});
