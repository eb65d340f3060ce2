import { expect, test } from 'vitest';
import { blocksOf, reader } from '../support/docs.ts';

test("the README's commands work, in their order", async () => {
  const { shell, has } = reader();
  const [make, ...examples] = blocksOf('README.md', 'sh');
  expect(make).toMatch(/^make all .*\nmake test\n$/);
  const { stdout } = await shell`bash -e -c ${examples.join('')}`;
  expect(stdout).toMatch(/0\.071750691741.*2\.48429492033.*@misc\{.*delta=6.*fidelity/s);
  expect(['pulse.png', 'other/figures/fig9-convergence.pdf'].filter(has)).toHaveLength(2);
});
