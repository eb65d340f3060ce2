import { expect, test } from 'vitest';
import { blocksOf, expectLines, reader, textOf } from '../support/docs.ts';

const PAGE = 'docs/guides/own-delta.md';
const [solve, , inUnits] = blocksOf(PAGE, 'sh');

test('the commands and the program print what the guide says', async () => {
  const { follow, evaluate, has } = reader();
  expectLines(await follow(solve), blocksOf(PAGE, 'text')[0]);
  expect(await follow(inUnits)).toMatch(/t_f +0\.411/);
  expect(has('pulse.csv')).toBe(true);
  expect(await evaluate(blocksOf(PAGE, 'js')[0])).toMatch(/^6 0\.07175069174\d*\n10 .*\n14 /);
});

test('the weak coupling has a singular arc', async () => {
  const [, flags] = textOf(PAGE).match(/Try `(.*?)`/);
  expect(JSON.parse(await reader().follow(`npx chatter solve ${flags} --json`)).singular).toBe(true);
});
