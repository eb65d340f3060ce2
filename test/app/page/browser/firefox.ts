import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { firefoxPath, launchFirefox } from '../../../../bench/browser.ts';
import { solveOptimal } from '../../../../src/index.ts';
import { folder, lacks, printed, soon, url } from './support.ts';

test.skipIf(lacks('Firefox', firefoxPath))('Firefox solves, downloads, and takes a file twice', async () => {
  const browser = await launchFirefox(folder);
  onTestFinished(() => browser.close());
  const [page] = await browser.pages();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const facts = (card) => soon(() => page.$eval(`#${card}-facts`, ({ textContent }) => textContent));

  await page.goto(`${url}#delta=6&start=0.6,0,0.8`);
  const cost = printed(solveOptimal({ delta: 6, initial: [0.6, 0, 0.8] }).cost);
  await facts('optimum').toContain(`cost${cost}`);
  await page.waitForSelector('#direct-chart svg');

  const path = join(folder, 'pulse-delta-6.csv');
  await page.click('#download');
  await soon(() => existsSync(path) && readFileSync(path, 'utf8')).toMatch(/# delta = 6\n.*,0\n$/s);

  const field = await page.$('#file');
  await field.uploadFile(path);
  await facts('check').toContain(`cost${cost}`);
  writeFileSync(path, 't,u\n0,1\n1,-1\n2,0\n');
  await field.uploadFile(path);
  await facts('check').toContain('steps2f');
  expect(errors).toEqual([]);
});
