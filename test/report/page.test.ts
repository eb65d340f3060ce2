import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { browserPath, launchBrowser } from '../../bench/browser.ts';
import { chatter, root } from '../support/command.ts';

const folder = mkdtempSync(join(tmpdir(), 'chatter-page-'));
const report = join(folder, 'report.html');
const committed = (name) => readFileSync(join(root, name), 'utf8');
const answerOf = async (...args) => JSON.parse((await chatter(folder, ...args, '--json')).stdout);
const printed = (value) => String(Number(value.toPrecision(12)));

beforeAll(async () => {
  for (const name of ['data', 'figures']) cpSync(join(root, name), join(folder, name), { recursive: true });
  expect((await chatter(folder, 'report')).exitCode).toBe(0);
});
afterAll(() => rmSync(folder, { recursive: true }));

test('the page is under 4 MB, and has the same bytes from any folder', async () => {
  const first = readFileSync(report);
  expect(first.length).toBeLessThan(4e6);
  await chatter(root, 'report', '--out', folder);
  expect(readFileSync(report).equals(first)).toBe(true);
});

if (!browserPath && !process.env.REQUIRE_BROWSER) {
  process.stderr.write(
    "\nSkipped the page's browser tests: no Chromium found. CHROMIUM may name its program.\n\n",
  );
}

describe.skipIf(!browserPath && !process.env.REQUIRE_BROWSER)('in Chromium', () => {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  /** Any console error, exception or request fails the test. */
  async function open(fragment = '', options = {}) {
    const page = await browser.newPage({ viewport: { width: 1100, height: 900 }, ...options });
    const trouble = [];
    page.on(
      'console',
      (message) => ['error', 'warning'].includes(message.type()) && trouble.push(message.text()),
    );
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on(
      'request',
      (request) => /^(data:|blob:|file:.*report\.html)/.test(request.url()) || trouble.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(pathToFileURL(report).href + fragment);
    if (options.javaScriptEnabled !== false) await page.waitForSelector('#direct-chart svg');
    return page;
  }
  const soon = (read) => expect.poll(read, { timeout: 60_000 });
  const fact = (page, card, name) =>
    soon(() => page.locator(`#${card}-facts dt:text-is("${name}") + dd`).textContent());
  const text = (page, selector) => soon(() => page.textContent(selector));
  const download = async (page, selector) => {
    const [file] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
    return file.path();
  };

  test('without JavaScript it has the numbers, every figure and every claim', async () => {
    const page = await open('', { javaScriptEnabled: false });
    expect(await page.innerText('#numbers')).toContain(
      String(JSON.parse(committed('data/optimal.json')).cost),
    );
    expect(await page.locator('figure:has(img):has(figcaption):has(pre)').count()).toBe(12);
    expect(await page.locator('#claims tbody tr').count()).toBe(
      committed('data/claims.csv').trim().split('\n').length - 1,
    );
    expect([await page.isVisible('#needs-script'), await page.isVisible('#delta')]).toEqual([true, false]);
  });

  test("a figure's data downloads as the file that was cited", async () => {
    const page = await open();
    const file = await download(page, 'figure a:text-is("convergence.csv")');
    expect(readFileSync(file, 'utf8')).toBe(committed('data/convergence.csv'));
  });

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

  test('below the critical Δ the singular arcs appear', async () => {
    const page = await open();
    const arcs = () => page.locator('#hemisphere path[stroke="#009e73"]').count();
    expect(await arcs()).toBe(0);
    await page.evaluate(() => (globalThis.location.hash = '#delta=1&start=1,0,0'));
    await fact(page, 'optimum', 'singular arc').toMatch(/^yes/);
    await soon(arcs).toBe(2);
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

  test('nothing is wider than a phone, and print has the pictures without the buttons', async () => {
    const page = await open('', { viewport: { width: 360, height: 740 } });
    expect(await page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBe(360);
    await page.emulateMedia({ media: 'print' });
    expect([await page.isVisible('#hemisphere svg'), await page.isVisible('#download')]).toEqual([
      true,
      false,
    ]);
  });
});
