import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/command.ts';
import { blocksOf, textOf } from '../support/docs.ts';

const PAGE = 'docs/reference/architecture.md';

test('the table lists the folders of src/', () => {
  const listed = [...textOf(PAGE).matchAll(/^\| `(\w+)\/`/gm)].map(([, name]) => name);
  const folders = readdirSync(join(root, 'src'), { withFileTypes: true }).filter((at) => at.isDirectory());
  expect(listed.sort()).toEqual(folders.map(({ name }) => name).sort());
});

test('the stage that it follows is in pipeline.yaml', () => {
  expect(textOf('pipeline.yaml')).toContain(blocksOf(PAGE, 'yaml')[0].replace(/^(?=.)/gm, '  '));
});

test('every path that it names exists', () => {
  const paths = [...textOf(PAGE).matchAll(/`([\w.]+\/[\w./-]*)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !['', 'src'].some((top) => existsSync(join(root, top, path))))).toEqual([]);
});
