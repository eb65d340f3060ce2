// The pipelines of release 3: its checkout's, and those that its `init` and `init --minimal` wrote. Never update them.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/command.ts';
import { project } from '../support/project.ts';

function restore(user, name) {
  cpSync(join(root, 'test/fixtures/release-3/pipelines', name), user.folder, { recursive: true });
  return user;
}

test("the paper's pipeline runs, with our scripts by name and by path", async () => {
  const user = restore(project({}), 'init');
  expect((await user.run()).ran).toHaveLength(40);
  expect(JSON.parse(user.read('data/optimal.json')).cost).toBeCloseTo(0.617000596085, 11);
  expect(user.read('data/chains.csv')).toContain('5-levels');
  restore(user, 'checkout').edit('pipeline.yaml', /\.\/scripts/g, join(root, 'scripts'));
  expect((await user.run()).ran).toEqual([]);
}, 300_000);

test('the minimal note runs', async () => {
  const user = restore(project({}), 'minimal');
  expect((await user.run()).ran).toEqual(['scan', 'scan-figure']);
  expect(user.read('data/scan.csv')).toContain('10,0.617000596085');
});
