import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { chatter, root } from './support/command.ts';
import { blocksOf, reader } from './support/docs.ts';
import { warmed } from './support/shared-run.ts';

const read = (name) => readFileSync(join(root, name), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test("the README's commands work, in their order", async () => {
  const { shell, has } = await warmed(reader());
  const [make, ...examples] = blocksOf('README.md', 'sh');
  expect(make).toMatch(/^make all .*\nmake test\n$/);
  const { stdout } = await shell`bash -e -c ${examples.join('')}`;
  expect(stdout).toMatch(/@misc\{.*delta=6.*worst fidelity +0\.994.*chatters\norder of the singular arc +3/s);
  expect(['pulse.png', 'other/figures/fig9-convergence.pdf'].filter(has)).toHaveLength(2);
});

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
  ['README.md', /^0\.61700059608547\d* 21\n$/],
  ['docs/commands.md', /controlAfter: -1.*\n1\.78\d*e-8\n0\.617099157098\d*\n$/s],
])("the library's example in %s works", async (page, printed) => {
  const { shell, write } = reader();
  write('example.mjs', blocksOf(page, 'js')[0]);
  expect((await shell({ env: { ...process.env, FORCE_COLOR: '0' } })`node example.mjs`).stdout).toMatch(
    printed,
  );
});

test("the README's numbers are those in data/", () => {
  const [{ cost, finalTime }, { alpha, xi }] = ['optimal', 'fuller'].map((name) =>
    JSON.parse(read(`data/${name}.json`)),
  );
  for (const value of [cost, finalTime, alpha, xi]) expect(read('README.md')).toContain(`| ${value} `);
  expect(read('README.md')).toContain(` ${JSON.parse(read('data/certificate.json')).digits}…`);
});

test.each(PAGES)('every link in %s leads to a file and a heading', (page) => {
  for (const [, target, heading] of read(page).matchAll(/(?:\]\(|\]: |src=")([\w./-]+)(?:#([\w-]+))?/g)) {
    const path = join(dirname(page), target);
    expect(existsSync(join(root, path)), path).toBe(true);
    if (heading) expect(read(path).toLowerCase()).toContain(`# ${heading.replaceAll('-', ' ')}\n`);
  }
});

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
    expect(read('docs/commands.md')).toContain(`| \`chatter ${name}`);
  }
});
