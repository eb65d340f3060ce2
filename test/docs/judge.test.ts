import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkPulse, readPulse, solveDirect } from '../../src/index.ts';
import { root } from '../support/command.ts';
import { blocksOf, expectLines, reader, textOf } from '../support/docs.ts';

const PAGE = 'docs/guides/judge.md';

test("the guide's commands print its answers, and draw its picture", async () => {
  const { follow, path } = reader();
  symlinkSync(join(root, 'docs'), path('docs'));
  for (const [k, block] of blocksOf(PAGE, 'sh').entries())
    expectLines(await follow(block), blocksOf(PAGE, 'text')[k]);
  const [drawn, shown] = [path('judge.png'), join(root, 'docs/guides/judge.png')].map((file) =>
    readFileSync(file),
  );
  expect(drawn.equals(shown), 'docs/guides/judge.png is what the first command draws').toBe(true);
});

test("the reported number is the midpoint rule's, and the rise time harms mostly by its delay", () => {
  const problem = { delta: 10, initial: [0, 1, 0] };
  const { objective } = solveDirect({ ...problem, scheme: 'midpoint', steps: 100, finalTime: 2.59 });
  expect(objective).toBeCloseTo(0.6118, 4);

  const { times, controls } = readPulse(textOf('docs/guides/ipopt.csv'));
  const delay = 0.06 / Math.log(9);
  const delayed = { times: [0, ...times.map((time) => time + delay)], controls: [0, ...controls] };
  expect(checkPulse(delayed, problem).fidelity).toBeCloseTo(0.875, 2);
});
