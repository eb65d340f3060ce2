import { expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { chatter, root } from '../support/command.ts';
import { blocksOf, reader, textOf } from '../support/docs.ts';

test('every command has help with an example, and a line in the manual', async () => {
  const names = [...(await chatter(root, '--help')).stdout.matchAll(/^ {2}(\w+) (?:\[options\]| )/gm)].map(
    ([, name]) => name,
  );
  expect(names).toEqual([
    'run',
    'init',
    'verify',
    'diff',
    'cite',
    'report',
    'solve',
    'check',
    'certify',
    'classify',
    'design',
  ]);
  for (const name of names) {
    expect((await chatter(root, name, '--help')).stdout).toMatch(
      new RegExp(`Examples?:\n {2}chatter ${name}`),
    );
    expect(textOf('docs/reference/commands.md')).toContain(`| \`chatter ${name}`);
  }
});

test('every export of the library is in the manual', () => {
  expect(
    Object.keys(library).filter((name) => !textOf('docs/reference/commands.md').includes(`\`${name}\``)),
  ).toEqual([]);
});

test("the library's example works", async () => {
  expect(await reader().evaluate(blocksOf('docs/reference/commands.md', 'js')[0])).toMatch(
    /controlAfter: -1.*\n2\.48429492032\d*\n0\.617099157098\d*\n$/s,
  );
});
