// One page of the committed outputs and one Chromium, for all the suites that a test file imports.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { chromiumPath, launchChromium } from '../../../../bench/browser.ts';
import { chatter, root } from '../../../support/command.ts';

export const folder = mkdtempSync(join(tmpdir(), 'chatter-page-'));
export const report = join(folder, 'report.html');
export const url = pathToFileURL(report).href;
const downloadPath = join(folder, 'downloads');

export const DESKTOP = { width: 1100, height: 900 };
export const PHONE = { width: 390, height: 800, hasTouch: true };

let browser, sharedTab;
const trouble = [];

beforeAll(async () => {
  for (const name of ['data', 'figures']) cpSync(join(root, name), join(folder, name), { recursive: true });
  expect((await chatter(folder, 'report')).exitCode).toBe(0);
});
afterEach(() => expect(trouble.splice(0)).toEqual([]));
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** Whether to skip a browser's tests. With REQUIRE_BROWSER they fail instead. */
export function lacks(name, path) {
  if (path || process.env.REQUIRE_BROWSER) return false;
  process.stderr.write(
    `\nSkipped the page's tests in ${name}: none found. ${name.toUpperCase()} may name its program.\n\n`,
  );
  return true;
}

export const inChromium = describe.skipIf(lacks('Chromium', chromiumPath));

/** A console error or a request in this tab fails the test. */
async function newTab(viewport) {
  browser ??= await launchChromium({ downloadBehavior: { policy: 'allow', downloadPath } });
  const page = await browser.newPage();
  await page.setViewport(viewport);
  page.on('console', (message) => ['error', 'warn'].includes(message.type()) && trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('request', (sent) => /^(data:|blob:|file:.*\.html)/.test(sent.url()) || trouble.push(sent.url()));
  return page;
}

export const settled = (page) =>
  page.waitForFunction(
    () => performance.getEntriesByName('update').length > 0 && !document.querySelector('[aria-busy=true]'),
    { polling: 50, timeout: 60_000 },
  );

/** The page in a tab of its own, for a test of how it loads. */
export async function open(fragment = '', { viewport = DESKTOP, javaScript = true, address = url } = {}) {
  const page = await newTab(viewport);
  onTestFinished(() => page.close());
  await page.setJavaScriptEnabled(javaScript);
  await page.goto(address + fragment);
  if (javaScript) await settled(page);
  return page;
}

/** The tab that the tests share, with whatever settings it has. That is much cheaper than loading the page again. */
export async function asItIs() {
  if (!sharedTab) await (sharedTab = await newTab(DESKTOP)).goto(url);
  await sharedTab.bringToFront();
  await settled(sharedTab);
  return sharedTab;
}

/** The shared tab with these settings. The page drops the last & again, so each visit is a change of the address. */
export async function visit(settings = 'delta=10') {
  const page = await asItIs();
  const go = (hash) => [performance.clearMeasures(), (location.hash = hash)];
  await page.evaluate(go, `${settings}&`);
  await settled(page);
  return page;
}

export const soon = (look) => expect.poll(look, { timeout: 60_000 });

/** Finds and reads in one step. Puppeteer's $eval takes two, between which the page may draw a chart anew. */
export const read = (page, selector, reader) =>
  page.evaluate(`(${reader})(document.querySelector(${JSON.stringify(selector)}))`);
export const readAll = (page, selector, reader) =>
  page.evaluate(`[...document.querySelectorAll(${JSON.stringify(selector)})].map(${reader})`);

export const textOf = (page, selector) => read(page, selector, (found) => found?.textContent);
export const valueOf = (page, selector) => read(page, selector, ({ value }) => value);
export const markupOf = (page, selector) => read(page, selector, ({ innerHTML }) => innerHTML);
export const isVisible = (page, selector) => read(page, selector, (found) => found.checkVisibility());
export const boxOf = (page, selector) =>
  read(page, selector, (found) => found.getBoundingClientRect().toJSON());

export const text = (page, selector) => soon(() => textOf(page, selector));

export async function factsOf(page, card) {
  const pair = (term) => [term.textContent, term.nextElementSibling.textContent];
  return Object.fromEntries(await readAll(page, `#${card}-facts dt`, pair));
}

export const fact = (page, card, name) => soon(async () => (await factsOf(page, card))[name]);

/** Types over what the field holds. */
export async function fill(page, selector, value) {
  await read(page, selector, (field) => [field.focus(), field.select()]);
  await (value ? page.keyboard.sendCharacter(value) : page.keyboard.press('Delete'));
}

export async function press(page, selector, key) {
  await read(page, selector, (found) => found.focus());
  await page.keyboard.press(key);
}

/** Writes a file, and chooses it in the checker. */
export async function choose(page, name, content) {
  writeFileSync(join(folder, name), content);
  await (await page.$('#file')).uploadFile(join(folder, name));
}

/** Drops files or folders on the page, as the desktop would. */
export async function drop(page, ...files) {
  const session = await page.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 5, y: 5, data });
  }
}

/** The path of the file that a click downloads. */
export async function download(page, selector) {
  rmSync(downloadPath, { recursive: true, force: true });
  mkdirSync(downloadPath);
  await page.click(selector);
  const finished = () => readdirSync(downloadPath).filter((name) => !/^\.|\.crdownload$/.test(name));
  await soon(() => finished().length === 1 && readdirSync(downloadPath).length).toBe(1);
  return join(downloadPath, finished()[0]);
}

export const printed = (value, digits = 12) => String(Number(value.toPrecision(digits)));

export const answerOf = async (...args) => JSON.parse((await chatter(folder, ...args, '--json')).stdout);

/** What is wider than its box or than the window, with every fold open. */
export const overflowing = (page) =>
  page.evaluate(() => {
    for (const details of document.querySelectorAll('details')) details.open = true;
    return [...document.querySelectorAll('body, body :not(svg, svg *, input, select)')]
      .filter(
        (one) =>
          one.clientWidth > 0 &&
          (one.scrollWidth > one.clientWidth + 1 || one.getBoundingClientRect().right > innerWidth),
      )
      .map((one) => `${one.localName} in #${one.closest('[id]')?.id}`);
  });
