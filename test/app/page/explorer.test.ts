import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { browserPath } from '../../../bench/browser.ts';
import { solveOptimal } from '../../../src/index.ts';
import { chatter, root } from '../../support/command.ts';
import { PHONE, committedPage, download, fact, inChromium, lacks, printed, soon, text } from './support.ts';

const { folder, url } = committedPage();
const answerOf = async (...args) => JSON.parse((await chatter(folder, ...args, '--json')).stdout);

describe.skipIf(lacks('Chromium', browserPath))('the explorer in Chromium', () => {
  const open = inChromium(url);

  test("its numbers are the command's, and the address brings the same view back", async () => {
    const page = await open();
    await page.fill('#delta', '6');
    await page.fill('#start', '0.6, 0, 0.8');
    await page.fill('#steps', '60');
    await page.selectOption('#scheme', 'midpoint');
    const problem = ['solve', '--delta', '6', '--from', '0.6,0,0.8'];
    const exact = await answerOf(...problem);
    const direct = await answerOf(...problem, '--method', 'direct', '--steps', '60', '--scheme', 'midpoint');
    await fact(page, 'direct', 'objective').toBe(printed(direct.objective));
    await soon(() => page.url()).toContain('#delta=6&start=0.6,0,0.8&zoom=1&steps=60&scheme=midpoint');
    for (const view of [page, await open(new URL(page.url()).hash)]) {
      await fact(view, 'optimum', 'cost').toBe(printed(exact.cost));
      await fact(view, 'optimum', 'final time').toBe(printed(exact.finalTime));
      await fact(view, 'direct', 'true cost').toBe(printed(direct.cost));
    }
    const checked = await answerOf('check', await download(page, '#download'));
    expect(checked.cost).toBeCloseTo(exact.cost, 12);
  });

  test('a click and the arrow keys move the start', async () => {
    const page = await open();
    const { width } = await page.locator('#hemisphere svg').boundingBox();
    await page.click('#hemisphere', {
      position: { x: width * (0.5 + 0.6 / 2.5), y: width * (0.5 + 0.3 / 2.5) },
    });
    const start = async () => (await page.inputValue('#start')).split(',').map(Number);
    const [x1, x2] = await start();
    expect(Math.hypot(x1 - 0.6, x2 + 0.3)).toBeLessThan(0.015);
    await page.keyboard.press('ArrowLeft');
    expect((await start())[0]).toBeCloseTo(x1 - 0.05, 2);
    await fact(page, 'optimum', 'cost').toBe(
      printed((await answerOf('solve', '--from', String(await start()))).cost),
    );
  });

  test('by keyboard it zooms to the tenth level, and the control repeats upside down', async () => {
    const page = await open();
    const corners = [];
    for (let zoom = 2; zoom <= 10; zoom++) {
      await page.press('#zoom-in', 'Enter');
      await soon(() => page.url()).toContain(`zoom=${zoom}&`);
      const path = await page.getAttribute('#zoom-chart path[stroke="#0072b2"]', 'd');
      corners[zoom] = path
        .match(/[\d.]+/g)
        .slice(0, 10)
        .map(Number);
    }
    for (const [i, value] of corners[8].entries()) {
      expect(corners[10][i]).toBeCloseTo(value, 1);
      expect(corners[9][i]).toBeCloseTo(i % 2 ? 90 - value : value, 1);
    }
    await page.press('#zoom-out', 'Space');
    await text(page, '#zoom').toContain('Zoom 9 of');
  });

  test('bad input gets a message beside its field, stays text, and leaves the picture', async () => {
    const page = await open('#delta=<img src=x>&scheme=none');
    expect(await page.textContent('#delta-problem')).toContain('but is "<img src=x>"');
    expect(await page.textContent('#scheme-problem')).toContain('one of exact, midpoint');
    const picture = await page.innerHTML('#hemisphere');
    for (const [field, value, message] of [
      ['delta', '-1', '0.05 to 1000'],
      ['start', '0,0,0', 'zero'],
      ['steps', '1.5', 'whole'],
    ]) {
      await page.fill(`#${field}`, value);
      await text(page, `#${field}-problem`).toContain(message);
    }
    expect(await page.innerHTML('#hemisphere')).toBe(picture);
    await page.fill('#delta', '10');
    await text(page, '#delta-problem').toBe('');
  });

  test("a chosen or dropped pulse gets the command's answer and a plot", async () => {
    const page = await open();
    const path = join(root, 'test/pulse/ipopt-midpoint-100.csv');
    await page.setInputFiles('#file', { name: '<i>.csv', mimeType: 'text/csv', buffer: readFileSync(path) });
    await fact(page, 'check', 'cost').toBe(printed((await answerOf('check', path)).cost));
    await fact(page, 'check', 'file').toContain('<i>.csv');
    await page.waitForSelector('#check-chart svg');
    await page.selectOption('#samples', 'linear');
    await page.fill('#decay', '0.1');
    const { decay } = await answerOf('check', path, '--samples', 'linear', '--decay', '0.1');
    await fact(page, 'check', 'population lost').toContain(printed(decay.lost));

    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new File(['1\n-1\n1\n'], 'column.txt'));
      return transfer;
    });
    await page.selectOption('#samples', '');
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await text(page, '#file-problem').toMatch(/column\.txt.*give the final time/);
    await page.fill('#finalTime', '1.5');
    await fact(page, 'check', 'steps').toBe('3');
  });

  test('a heavy solve does not hold up the next one', async () => {
    const page = await open();
    await page.fill('#steps', '1000000');
    await page.waitForSelector('#direct[aria-busy=true]');
    await page.fill('#steps', '50');
    await fact(page, 'direct', 'objective').toBe(
      printed((await answerOf('solve', '--method', 'direct', '--steps', '50')).objective),
    );
  });

  test('a file chosen again gives its new answer, also after Back, and a refused one leaves none', async () => {
    const page = await open();
    const [path, elsewhere] = [join(folder, 'mine.csv'), join(folder, 'elsewhere.html')];
    const choose = (content) => {
      writeFileSync(path, content);
      return page.setInputFiles('#file', path);
    };
    await choose('t,u\n0,1\n1,0\n');
    await fact(page, 'check', 'steps').toBe('1');
    await choose('t,u\n0,1\n1,-1\n2,0\n');
    await fact(page, 'check', 'steps').toBe('2');
    writeFileSync(path, 'changed, but not chosen');
    await page.fill('#delta', '6');
    await text(page, '#check .case').toBe('mine.csv, for Δ = 6, from (0, 1, 0)');

    writeFileSync(elsewhere, '<!doctype html><title>Elsewhere</title>');
    await page.goto(pathToFileURL(elsewhere).href);
    await page.goBack();
    await choose('t,u\n0,1\n1,-1\n2,1\n3,0\n');
    await fact(page, 'check', 'steps').toBe('3');
    const system = '{"drift":[[0,0],[0,0]],"control":[[0,1],[1,0]],"cost":[1,0],"initial":1,"target":2}';
    await choose(`# system = ${system}\ntime,control\n0,1\n1,0\n`);
    await text(page, '#check .case').toBe('mine.csv, for the system that it records');
    await choose('t,u\n0,1\n1,oops\n2,0\n');
    await text(page, '#file-problem').toContain('oops');
    expect(await page.textContent('#check-facts')).toBe('');
  });

  test('Download gives the pulse of the case just typed, or says that there is none', async () => {
    const page = await open();
    await page.fill('#start', '0.6, 0, 0.8');
    expect(readFileSync(await download(page, '#download'), 'utf8')).toContain('# initial = 0.6 0 0.8\n');
    expect(await page.textContent('#optimum .citation')).toContain(
      'delta=10, initial=[0.6, 0, 0.8], bound=1',
    );
    await page.fill('#start', '0, 0');
    await page.click('#download');
    await text(page, '#download-problem').toContain('Nothing was downloaded');
  });

  test('on a phone the hemisphere stays under the finger, and a tapped point earns no note', async () => {
    const page = await open('#start=0,2,0&zoom=none', PHONE);
    expect(await page.textContent('#optimum')).toContain('normalised');
    await page.locator('#hemisphere').scrollIntoViewIfNeeded();
    const box = await page.locator('#hemisphere').boundingBox();
    for (const part of [0.31, 0.63]) {
      const before = page.url();
      await page.touchscreen.tap(box.x + part * box.width, box.y + 0.4 * box.height);
      await soon(() => page.url()).not.toBe(before);
      expect(await page.locator('#hemisphere').boundingBox()).toEqual(box);
      expect(await page.textContent('#optimum')).not.toContain('normalised');
    }
  });

  test('Δ over the bound is what is limited, and every card works in those units', async () => {
    const page = await open();
    await page.fill('#delta', '6283');
    await text(page, '#delta-problem').toContain('0.05 to 1000');
    await page.fill('#bound', '628');
    await text(page, '#delta-problem').toBe('');
    const { cost } = solveOptimal({ delta: 6283 / 628, initial: [0, 1, 0] });
    await fact(page, 'optimum', 'cost').toBe(printed(cost / 628));
    const rows = readFileSync(await download(page, '#download'), 'utf8').replace(/^#.*\n/gm, '');
    await page.setInputFiles('#file', { name: 'bare.csv', mimeType: 'text/csv', buffer: Buffer.from(rows) });
    await fact(page, 'check', 'excess').toMatch(/^0/);
    for (const card of ['optimum', 'direct', 'check']) {
      await text(page, `#${card} .case`).toContain('Δ = 6283 and u₀ = 628, from (0, 1, 0)');
    }
    await page.fill('#bound', '2');
    await text(page, '#delta-problem').toContain('Δ over the bound');

    await page.setViewportSize(PHONE.viewport);
    const hidden = (box) => box.scrollWidth - box.clientWidth;
    expect(await page.$eval('#optimum .switchings .table', hidden)).toBe(0);
  });

  test('the address holds the view on screen, and never a refused case', async () => {
    const page = await open('#delta=100&start=0,0,-1');
    expect(await page.textContent('#start-problem')).toContain('southern start');
    await page.click('#zoom-in');
    await soon(() => page.url()).toContain('#delta=10&start=0,1,0&zoom=2&');
    await page.reload();
    await text(page, '#zoom').toContain('Zoom 2 of');
    expect(await page.textContent('#optimum .case')).toBe('For Δ = 10, from (0, 1, 0)');
  });

  test('its words and pictures follow the case: from the south, with a singular arc, and at the target', async () => {
    const page = await open('#delta=3&start=0,0.6,-0.8');
    expect(await page.textContent('#optimum h3')).toBe('The best found');
    expect(await page.textContent('#direct-chart')).toContain('best found');
    await fact(page, 'direct', 'excess').toContain('over the best found');
    const arcs = () => page.locator('#hemisphere path[stroke="#009e73"]').count();
    expect(await arcs()).toBe(0);
    await page.evaluate(() => (globalThis.location.hash = '#delta=1&start=1,0,0'));
    await fact(page, 'optimum', 'singular arc').toMatch(/^yes, of length 0\.506/);
    await soon(arcs).toBe(2);
    await page.fill('#start', '0, 0, 1');
    await fact(page, 'optimum', 'switchings').toMatch(/^none/);
    expect(await page.innerText('#optimum')).not.toMatch(/zoom|trajectory/i);
    await text(page, '#direct').toContain('nothing to optimise');
    expect(await page.innerHTML('#direct-chart')).toBe('');
  });
});
