// A pipeline with the forms that release 4 added must run in every later one. Never update the sample.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/command.ts';
import { project } from '../support/project.ts';

test('its data package is read, and its commands, patterns, bytes and plain spec run', async () => {
  const user = project({});
  cpSync(join(root, 'test/fixtures/release-4/commands'), user.folder, { recursive: true });
  expect((await user.chatter('cite', 'data/sum-3.csv')).stdout).toContain('offset=1');
  const { ran, written } = await user.run();
  expect(ran).toHaveLength(4);
  expect(written.filter((file) => /sum-|\.bin/.test(file))).toEqual([]);
  expect([user.read('data/sum-3.csv'), ...readFileSync(user.path('data/runs.bin'))]).toEqual([
    'scale,sum\n3,604\n',
    1,
    200,
  ]);
  expect(user.read('figures/sums.svg')).toContain('>scale<');
});
