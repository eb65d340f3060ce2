import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { releasedScripts } from '../../tools/released.js';
import { root } from '../support/command.ts';
import { project } from '../support/project.ts';

const read = (name) => readFileSync(join(root, name), 'utf8');

test('each script of the pipeline ends with its "Released as" line, so the build lists it', () => {
  const used = [...read('pipeline.yaml').matchAll(/script: \.\/scripts\/(\S+)\.ts/g)].map(([, name]) => name);
  expect(used.length).toBeGreaterThan(20);
  expect(JSON.parse(read('dist/release.json')).scripts).toEqual(expect.arrayContaining(used));
});

test("a user's script beside ours is not listed, nor is a copy of one of ours", () => {
  const { folder } = project({
    'shoot.ts': read('scripts/shoot.ts'),
    'figures/control.ts': read('scripts/figures/control.ts').replaceAll('\n', '\r\n'),
    'my-shoot.ts': read('scripts/shoot.ts'),
    'figures/shoot.ts': read('scripts/shoot.ts'),
    'mine.ts': 'export default () => ({});\n',
  });
  expect(releasedScripts(folder)).toEqual(['figures/control', 'shoot']);
});
