import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/command.ts';
import { textOf } from '../support/docs.ts';

const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test.each(PAGES)('every link in %s leads to a file and a heading', (page) => {
  for (const [, target, heading] of textOf(page).matchAll(/(?:\]\(|\]: |src=")([\w./-]+)(?:#([\w-]+))?/g)) {
    const path = join(dirname(page), target);
    expect(existsSync(join(root, path)), path).toBe(true);
    if (heading) expect(textOf(path).toLowerCase()).toContain(`# ${heading.replaceAll('-', ' ')}\n`);
  }
});

test('the README leads to every page of the manual', () => {
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});
