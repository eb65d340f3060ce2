import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { checkPulse, solveOptimal } from '../../../../src/index.ts';
import { chatter, root } from '../../../support/command.ts';
import {
  PHONE,
  answerOf,
  boxOf,
  choose,
  download,
  fact,
  fill,
  folder,
  inChromium,
  markupOf,
  open,
  press,
  printed,
  read,
  readAll,
  report,
  settled,
  soon,
  text,
  textOf,
  url,
  valueOf,
  visit,
} from './support.ts';
import { expectWholeInPrint, hasPoppler } from './print.ts';

test('the page has the same bytes from any folder', async () => {
  const first = readFileSync(report);
  await chatter(root, 'report', '--out', folder);
  expect(readFileSync(report).equals(first)).toBe(true);
});

inChromium('long interactions with the explorer', () => {
  test('by keyboard it zooms to the tenth level, and the control repeats upside down', async () => {
    const page = await open();
    const corners = [];
    for (let zoom = 2; zoom <= 10; zoom++) {
      await press(page, '#zoom-in', 'Enter');
      await soon(() => page.url()).toContain(`zoom=${zoom}&`);
      const path = await read(page, '#zoom-chart path[stroke="#0072b2"]', (line) => line.getAttribute('d'));
      corners[zoom] = path
        .match(/[\d.]+/g)
        .slice(0, 10)
        .map(Number);
    }
    for (const [i, value] of corners[8].entries()) {
      expect(corners[10][i]).toBeCloseTo(value, 1);
      expect(corners[9][i]).toBeCloseTo(i % 2 ? 90 - value : value, 1);
    }
    await press(page, '#zoom-out', 'Space');
    await text(page, '#zoom').toContain('Zoom 9 of');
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

  test.skipIf(!hasPoppler)('in print from a window of 680 px each figure is whole', async () => {
    await expectWholeInPrint(await open('', { viewport: { width: 680, height: 800 } }));
  });

  test('a reload keeps the place below a pulse, although the pulse is gone then', async () => {
    const page = await open('', { viewport: PHONE });
    await choose(page, 'mine.csv', 't,u\n0,1\n1,0\n');
    await page.waitForSelector('#check-chart svg');
    await read(page, '#fig3-control', (figure) => figure.scrollIntoView());
    await page.reload();
    await settled(page);
    expect(Math.abs((await boxOf(page, '#fig3-control')).top)).toBeLessThan(1.5);
  });

  test('its words and pictures follow the case: from the south, with a singular arc, and at the target', async () => {
    const page = await visit('delta=3&start=0,0.6,-0.8');
    expect(await textOf(page, '#optimum h3')).toBe('The best found');
    expect(await textOf(page, '#direct-chart')).toContain('best found');
    await fact(page, 'direct', 'excess').toContain('over the best found');
    await press(page, '#hemisphere', 'ArrowUp');
    expect(await valueOf(page, '#start')).toBe('0, 0.65, -0.76');
    const arcs = () =>
      readAll(page, '#hemisphere path[stroke="#009e73"]', () => 1).then(({ length }) => length);
    expect(await arcs()).toBe(0);
    await page.evaluate(() => (location.hash = '#delta=1&start=1,0,0'));
    await fact(page, 'optimum', 'singular arc').toMatch(/^yes, of length 0\.506/);
    await soon(arcs).toBe(2);
    await fill(page, '#start', '0, 0, 1');
    await fact(page, 'optimum', 'switchings').toMatch(/^none/);
    expect(await page.$eval('#optimum', ({ innerText }) => innerText)).not.toMatch(/zoom|trajectory/i);
    await text(page, '#direct').toContain('nothing to optimise');
    expect(await markupOf(page, '#direct-chart')).toBe('');
  });

  test('Download gives the pulse of the case just typed, or says that there is none', async () => {
    const page = await visit();
    await fill(page, '#start', '0.6, 0, 0.8');
    expect(readFileSync(await download(page, '#download'), 'utf8')).toContain('# initial = 0.6 0 0.8\n');
    expect(await textOf(page, '#optimum .citation')).toContain('delta=10, initial=[0.6, 0, 0.8], bound=1');
    await fill(page, '#start', '0, 0');
    await page.click('#download');
    await text(page, '#download-problem').toContain('Nothing was downloaded');
  });

  test("the deadline's pulse downloads in the reader's units, and arrives on time", async () => {
    const page = await visit('delta=20&bound=2');
    await fill(page, '#deadline', '5/4');
    const checked = checkPulse(readFileSync(await download(page, '#download-hurried'), 'utf8'));
    expect(checked.finalTime).toBeCloseTo(1.25, 13);
    expect(checked.distance).toBeLessThan(1e-9);
    await fact(page, 'hurry', 'cost').toBe(printed(checked.cost, 6));
    expect(await textOf(page, '#hurry .citation')).toContain('bound=2, deadline=1.25');
  });

  test("a figure's address leads to it, although the explorer above it fills in later", async () => {
    const page = await open('#fig5-direct-controls');
    expect(Math.abs((await boxOf(page, '#fig5-direct-controls')).top)).toBeLessThan(1.5);
  });

  test('a heavy solve does not hold up the next one', async () => {
    const page = await open();
    await fill(page, '#steps', '1000000');
    await page.waitForSelector('#direct[aria-busy=true]');
    await fill(page, '#steps', '50');
    await fact(page, 'direct', 'objective').toBe(
      printed((await answerOf('solve', '--method', 'direct', '--steps', '50')).objective),
    );
  });

  test('a file chosen again gives its new answer, also after Back, and a refused one leaves none', async () => {
    const page = await open();
    const [path, elsewhere] = [join(folder, 'mine.csv'), join(folder, 'elsewhere.html')];
    await choose(page, 'mine.csv', 't,u\n0,1\n1,0\n');
    await fact(page, 'check', 'steps').toBe('1');
    await choose(page, 'mine.csv', 't,u\n0,1\n1,-1\n2,0\n');
    await fact(page, 'check', 'steps').toBe('2');
    writeFileSync(path, 'changed, but not chosen');
    await fill(page, '#delta', '6');
    await text(page, '#check .case').toBe('mine.csv, for Δ = 6, from (0, 1, 0)');

    writeFileSync(elsewhere, '<!doctype html><title>Elsewhere</title>');
    await page.goto(pathToFileURL(elsewhere).href);
    await page.goBack();
    await choose(page, 'mine.csv', 't,u\n0,1\n1,-1\n2,1\n3,0\n');
    await fact(page, 'check', 'steps').toBe('3');
    const system = '{"drift":[[0,0],[0,0]],"control":[[0,1],[1,0]],"cost":[1,0],"initial":1,"target":2}';
    await choose(page, 'mine.csv', `# system = ${system}\ntime,control\n0,1\n1,0\n`);
    await text(page, '#check .case').toBe('mine.csv, for the system that it records');
    await choose(page, 'mine.csv', 't,u\n0,1\n1,oops\n2,0\n');
    await text(page, '#file-problem').toContain('oops');
    expect(await textOf(page, '#check-facts')).toBe('');
  });

  test('on a phone the hemisphere stays under the finger, and a tapped point earns no note', async () => {
    const page = await open('#start=0,2,0&zoom=none', { viewport: PHONE });
    expect(await textOf(page, '#optimum')).toContain('normalised');
    await page.$eval('#hemisphere', (picture) => picture.scrollIntoView());
    const box = await boxOf(page, '#hemisphere');
    for (const part of [0.31, 0.63]) {
      const before = page.url();
      await page.touchscreen.tap(box.x + part * box.width, box.y + 0.4 * box.height);
      await soon(() => page.url()).not.toBe(before);
      expect(await boxOf(page, '#hemisphere')).toEqual(box);
      expect(await textOf(page, '#optimum')).not.toContain('normalised');
    }
  });

  test('Δ over the bound is what is limited, and every card works in those units', async () => {
    const page = await open();
    await fill(page, '#delta', '6283');
    await text(page, '#delta-problem').toContain('0.05 to 1000');
    await fill(page, '#bound', '628');
    await text(page, '#delta-problem').toBe('');
    const { cost } = solveOptimal({ delta: 6283 / 628, initial: [0, 1, 0] });
    await fact(page, 'optimum', 'cost').toBe(printed(cost / 628));
    const rows = readFileSync(await download(page, '#download'), 'utf8').replace(/^#.*\n/gm, '');
    await choose(page, 'bare.csv', rows);
    await fact(page, 'check', 'excess').toMatch(/^0/);
    for (const card of ['optimum', 'direct', 'check']) {
      await text(page, `#${card} .case`).toContain('Δ = 6283 and u₀ = 628, from (0, 1, 0)');
    }
    await fill(page, '#bound', '2');
    await text(page, '#delta-problem').toContain('Δ over the bound');

    await page.setViewport({ width: PHONE.width, height: PHONE.height });
    await page.click('#switchings summary');
    const hidden = (box) => box.scrollWidth - box.clientWidth;
    expect(await page.$eval('#switchings .table', hidden)).toBe(0);
  });

  test('the address holds the view on screen, and never a refused case', async () => {
    const page = await open('#delta=100&start=0,0,-1');
    expect(await textOf(page, '#start-problem')).toContain('southern start');
    await page.click('#zoom-in');
    await soon(() => page.url()).toContain('#delta=10&start=0,1,0&zoom=2&');
    await page.reload();
    await text(page, '#zoom').toContain('Zoom 2 of');
    expect(await textOf(page, '#optimum .case')).toBe('For Δ = 10, from (0, 1, 0)');
  });
});
