import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../../bench/browser.ts';
import { chatter, root } from '../../support/command.ts';

/** The page of the committed outputs, written before this file's tests. */
export function committedPage() {
  const folder = mkdtempSync(join(tmpdir(), 'chatter-page-'));
  beforeAll(async () => {
    for (const name of ['data', 'figures']) cpSync(join(root, name), join(folder, name), { recursive: true });
    expect((await chatter(folder, 'report')).exitCode).toBe(0);
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  const report = join(folder, 'report.html');
  return { folder, report, url: pathToFileURL(report).href };
}

/** Whether to skip a browser's tests. With REQUIRE_BROWSER they fail instead. */
export function lacks(name, path) {
  if (path || process.env.REQUIRE_BROWSER) return false;
  process.stderr.write(
    `\nSkipped the page's tests in ${name}: none found. ${name.toUpperCase()} may name its program.\n\n`,
  );
  return true;
}

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true };

/** Starts Chromium for a suite, and gives a function that opens the page. A console error or a request fails the test. */
export function inChromium(url) {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  return async (fragment = '', options = {}) => {
    const page = await browser.newPage({ viewport: { width: 1100, height: 900 }, ...options });
    const trouble = [];
    page.on(
      'console',
      (message) => ['error', 'warning'].includes(message.type()) && trouble.push(message.text()),
    );
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on(
      'request',
      (request) => /^(data:|blob:|file:.*\.html)/.test(request.url()) || trouble.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(url + fragment);
    if (options.javaScriptEnabled !== false) await page.waitForSelector('#direct-chart svg');
    return page;
  };
}

export const soon = (read) => expect.poll(read, { timeout: 60_000 });

export const fact = (page, card, name) =>
  soon(() => page.locator(`#${card}-facts dt:text-is("${name}") + dd`).textContent());

export const text = (page, selector) => soon(() => page.textContent(selector));

export async function download(page, selector) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
  return file.path();
}

export const printed = (value) => String(Number(value.toPrecision(12)));
