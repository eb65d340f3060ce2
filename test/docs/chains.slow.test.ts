import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/command.ts';
import { blocksOf, expectLines, reader } from '../support/docs.ts';

const PAGE = 'docs/guides/chains.md';

test("the guide's command prints its answer and draws its picture, and its program prints its comments", async () => {
  const { follow, evaluate, path } = reader();
  const [[command], [answer], [program]] = ['sh', 'text', 'js'].map((language) => blocksOf(PAGE, language));
  expectLines(await follow(command), answer);
  const [drawn, shown] = [path('chain.png'), join(root, 'docs/guides/chains.png')].map((file) =>
    readFileSync(file),
  );
  expect(drawn.equals(shown), 'docs/guides/chains.png is what the command draws').toBe(true);
  expect(await evaluate(program)).toBe(program.match(/(?<=; \/\/ ).*\n/g).join(''));
});
