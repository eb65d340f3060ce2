import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/command.ts';
import { blocksOf, expectLines, reader, textOf } from '../support/docs.ts';

const PAGE = 'docs/guides/lab.md';

test("the guide's system is the shipped one, and its commands print its answers and draw its picture", async () => {
  expect(textOf('systems/rydberg.yaml')).toContain(blocksOf(PAGE, 'yaml')[0]);
  const { follow, chatter, path } = reader();
  const [commands, answers] = ['sh', 'text'].map((language) => blocksOf(PAGE, language));
  for (const k of [0, 1]) expectLines(await follow(commands[k]), answers[k]);
  const [drawn, shown] = [path('lab.png'), join(root, 'docs/guides/lab.png')].map((file) =>
    readFileSync(file),
  );
  expect(drawn.equals(shown), 'docs/guides/lab.png is what the first command draws').toBe(true);

  const { exitCode, stderr } = await chatter(...commands[2].trim().split(' ').slice(2));
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining(answers[2].trim())]);
});
