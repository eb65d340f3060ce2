// The examples in the reference, and in the guide to the paper.
import { expect, test } from 'vitest';
import { blocksOf, reader } from '../support/docs.ts';

test.each([
  ['docs/reference/optimality.md', /^0\.617000596085473994\n8\.5e-7\n$/],
  ['docs/reference/systems.md', /^chatters\n0\.57744\d*\n$/],
  ['docs/reference/pulses.md', /^0\.0591\d*\n\[ 0, 0\.\d+, 0\.\d+ \]\n0\.\d+\n$/],
])("the library's example in %s works", async (page, printed) =>
  expect(await reader().evaluate(blocksOf(page, 'js')[0])).toMatch(printed),
);

test('the commands in docs/guides/paper.md show what its text says', async () => {
  const { follow } = reader();
  const [, seeds, small, stretched] = blocksOf('docs/guides/paper.md', 'sh');
  expect(await follow(seeds)).toMatch(
    /miss +0\.035.*τ +2\.637.*miss +1\.5\d*e-8.*τ +2\.583132.*t_f +2\.584016/s,
  );
  expect(await follow(small)).toContain('0.506003');
  expect(await follow(stretched)).toMatch(/objective +0\.591.*cost +1\.07/s);
});
