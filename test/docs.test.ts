import { expect, test } from 'vitest';
import { blocksOf, reader } from './support/docs.ts';

test.each([
  [
    'docs/pulses.md',
    /t_f +0\.411.*fidelity +0\.917[5-9].*worst fidelity +0\.679[5-9](.*cost +0\.190.*worst fidelity +0\.994){2}/s,
  ],
  ['docs/systems.md', /chatters.* 3\n.* 1\.73690683632(.*cost +0\.561154[5-9]\d*\nfidelity +1\n){2}/s],
])('the worked example in %s gives the numbers in its text', async (page, printed) => {
  expect((await reader().shell`bash -e -c ${blocksOf(page, 'sh')[0]}`).stdout).toMatch(printed);
});

test.each([
  ['docs/optimality.md', /^0\.617000596085473994\n8\.5e-7\n$/],
  ['docs/systems.md', /^chatters\n0\.57744\d*\n$/],
])("the library's example in %s works", async (page, printed) => {
  const { shell, write } = reader();
  write('example.mjs', blocksOf(page, 'js')[0]);
  expect((await shell({ env: { ...process.env, FORCE_COLOR: '0' } })`node example.mjs`).stdout).toMatch(
    printed,
  );
});
