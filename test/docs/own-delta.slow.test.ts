import { expect, test } from 'vitest';
import { blocksOf, reader } from '../support/docs.ts';
import { warmed } from '../support/shared-run.ts';

test("the guide to one's own Δ draws that case, and warns of nothing", async () => {
  const { shell, has, read } = await warmed(reader());
  const { stderr } = await shell`bash -e -c ${blocksOf('docs/guides/own-delta.md', 'sh')[1]}`;
  expect(stderr).not.toContain('warning');
  expect(has('other/figures/fig3-control.png')).toBe(true);
  expect(JSON.parse(read('other/data/optimal.json')).cost).toBe(0.071750691741);
});
