import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { latexText as latex } from '../../../src/base/latex/text.ts';
import { bibtexName, entry } from '../../../src/pipeline/review/bibtex.ts';
import { chatter, root } from '../../support/command.ts';
import { TOY, TOY_YAML, project, single } from '../../support/project.ts';

const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const cff = parse(readFileSync(join(root, 'CITATION.cff'), 'utf8'));
const year = cff['date-released'].slice(0, 4);
const sha256 = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');

test('the paper and the software are cited, in the version of package.json and without a DOI', async () => {
  const { stdout } = await chatter(root, 'cite');
  expect(stdout).toContain('author = {Robin, R. and Boscain, U. and Sigalotti, M. and Sugny, D.}');
  expect(stdout.match(/2206\.13868/g)).toHaveLength(1);
  expect(stdout.split(version)).toHaveLength(2);
  expect(stdout).not.toMatch(/doi|"/);
  expect(stdout).toContain("``Chattering Phenomenon in Quantum Optimal Control''");
  expect(stdout).toContain(`year = {${year}}`);
  expect(cff.version).toBe(version);
});

test('a figure is pinned by its hash and by the parameters of all the stages behind it', async () => {
  const { stdout } = await chatter(root, 'cite', 'figures/fig3-control.pdf');
  expect(stdout).toContain(`SHA-256: ${sha256(join(root, 'figures/fig3-control.pdf'))}`);
  expect(stdout).toContain('delta=10, initial=[0,1,0] (shoot)');
  expect(stdout).toMatch(new RegExp(`developers.*year = \\{${year}\\}`, 's'));
  const [note] = /note = .*/.exec(stdout);
  expect(note).not.toMatch(/\S{30}/);
  expect(note.replaceAll(' ', '')).toContain(sha256(join(root, 'figures/fig3-control.pdf')));
});

test("a follow-up run's file is cited with its own parameters and the user's DOI, until it is changed", async () => {
  const toy = project({ ...TOY, 'pipeline.yaml': `doi: 10.0000/a_test\n${TOY_YAML}` });
  await toy.run('--out', 'other', '--set', 'factor=7');
  for (const args of [['other/data/note.txt'], ['data/note.txt', '--out', 'other']]) {
    const { stdout } = await toy.chatter('cite', ...args);
    expect(stdout).toContain('{quantum-chattering-other/note-txt,');
    expect(stdout).toContain('factor=7 (total)');
    expect(stdout).toContain(sha256(toy.path('other/data/note.txt')));
    expect(stdout).toContain('doi = {10.0000/a_test}');
  }
  toy.write('other/data/note.txt', 'changed');
  const changed = await toy.chatter('cite', 'other/data/note.txt');
  expect([changed.exitCode, changed.stdout]).toEqual([1, '']);
  expect(changed.stderr).toContain('no longer matches');
  const unknown = await toy.chatter('cite', 'other/data/totl.json');
  expect([unknown.exitCode, unknown.stderr]).toEqual([
    2,
    expect.stringContaining('did you mean "data/total.json"'),
  ]);
});

test('an entry names the inputs behind a file with their hashes, and keeps its key when they change', async () => {
  const runs = [1, 2, 3, 4].map((n) => `raw/${n}.txt`);
  const own = project({
    ...single(
      'export default ({ inputs }) => ({ out: inputs });',
      'data/fit.json',
      `    inputs: { gain: gain.txt, runs: [${runs}] }\n`,
    ),
    ...Object.fromEntries(runs.map((name) => [name, name])),
  });
  const list = runs.map((name) => `${sha256(own.path(name))}  ${name}\n`).join(''); // as sha256sum prints it
  for (const gain of ['1', '2']) {
    own.write('gain.txt', gain);
    await own.run();
    const { stdout } = await own.chatter('cite', 'data/fit.json');
    expect(stdout).toMatch(/^@misc\{quantum-chattering-fit-json,/);
    expect(stdout.replaceAll(' ', '')).toContain(
      `note={Inputs:gain.txt(SHA-256${sha256(own.path('gain.txt'))});the4filesfromraw/1.txttoraw/4.txt` +
        `(SHA-256${createHash('sha256').update(list).digest('hex')}).SHA-256:${sha256(own.path('data/fit.json'))}}`,
    );
  }
});

test.each([
  [{ name: 'Example Collaboration' }, '{Example Collaboration}'],
  ['Bert Sample Jr.', 'Sample, Jr., Bert'],
  ['Bert Sample, Jr.', 'Sample, Jr., Bert'],
  ['Sample, Jr., Bert', 'Sample, Jr., Bert'],
  ['Sample Jr., Bert', 'Sample, Jr., Bert'],
  ['Bert A. van der Sample III', 'van der Sample, III, Bert A.'],
  ['Sample Jr.', '{Sample Jr.}'],
  ['Bert Sample', 'Bert Sample'],
])('the author %j is %s', (author, name) => expect(bibtexName(author)).toBe(name));

test("an entry's comment names what the document must provide", () => {
  expect(entry('a', { url: 'https://example.org/a' })).toMatch(/^@misc/);
  expect(entry('a', { doi: '10.0000/a_b', author: bibtexName('Ж') })).toMatch(
    /^% .*package url.*\n% .*Ж \(U\+0416\)\.\n@misc/,
  );
});

test("a user's text cannot break out of the BibTeX", async () => {
  const toy = project();
  toy.write('total.ts', 'export default () => ({ total: {} });');
  await toy.run('--set', 'factor="1}%\\\\x"');
  expect((await toy.chatter('cite', 'data/total.json')).stdout).toContain(
    'factor=1\\textbraceright{}\\%\\textbackslash{}x',
  );
});

test("we are not credited with what a user's script made, or with what rests on it", async () => {
  const own = project({
    'pipeline.yaml': `version: 1
doi: 10.0000/mine
stages:
  ours:
    script: quantum-chattering/scripts/shoot
    params: { delta: 6, initial: [0, 1, 0] }
    outputs: { optimal: data/optimal.json, trajectory: data/trajectory.csv, switchings: data/switchings.csv }
  mine:
    script: ./scripts/shoot.ts
    inputs: { rows: data/trajectory.csv }
    outputs: { rows: data/mine.csv }
  after-mine:
    script: quantum-chattering/scripts/approximation
    params: { delta: 6 }
    inputs: { trajectory: data/mine.csv }
    outputs: { approximation: data/after.csv }
`,
    'scripts/shoot.ts': 'export default ({ inputs }) => inputs;',
  });
  await own.run();
  expect((await own.chatter('cite', 'data/optimal.json')).stdout).toContain('developers');
  for (const file of ['data/mine.csv', 'data/after.csv']) {
    const { stdout, stderr } = await own.chatter('cite', file);
    expect(stdout).not.toMatch(/author|year/);
    expect(stderr).toContain('give `authors` and `year`');
  }
  const [, software, work] = (await own.chatter('cite')).stdout.split('\n\n');
  expect(software).not.toContain('doi');
  expect(work).toMatch(/^(?!.*developers).*doi = \{10\.0000\/mine\}/s);
  expect(JSON.parse(own.read('data/datapackage.json')).title).not.toContain('reproduction');
});

test('stored citation keys reach the BibTeX and the data package, as text', async () => {
  const own = project({});
  cpSync(join(root, 'test/fixtures/release-2/cited'), own.folder, { recursive: true });
  const expected = [
    String.raw`author = {{\'{E}}mile Example and Sample, Zo{\"{e}} and {R\&D and Friends}}`,
    "title = {{100\\% of ``x\\_1'' at ${\\Delta}$ = 6: data/out.json}}",
    'year = {2027}',
    'url = {https://example.org/a_b?c=1}',
    'doi = {10.0000/example}',
  ];
  const { stdout } = await own.chatter('cite', 'data/out.json');
  for (const field of expected) expect(stdout).toContain(field);

  own.remove('data');
  await own.run();
  expect(JSON.parse(own.read('data/datapackage.json'))).toMatchObject({
    title: '100% of "x_1" at Δ = 6',
    contributors: [{ title: 'Émile Example' }, { title: 'Sample, Zoë' }, { title: 'R&D and Friends' }],
    homepage: 'https://example.org/a_b?c=1',
    id: 'https://doi.org/10.0000/example',
    chatter: { citation: { year: '2027' } },
  });
  own.remove('pipeline.yaml');
  const { version } = JSON.parse(own.read('data/datapackage.json'));
  expect((await own.chatter('cite', 'data/out.json')).stdout).toBe(stdout.replaceAll('1.0.0', version));
});

test('any text leaves the braces and the mathematics balanced, and no special character bare', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'ab ,&%_#${}\\"\'`^~<|éΔ₁⟩-') });
  fc.assert(
    fc.property(texts, fc.constantFrom(latex, bibtexName), (text, write) => {
      const written = write(text);
      let depth = 0;
      for (const [brace] of written.matchAll(/[{}]/g))
        expect((depth += brace === '{' ? 1 : -1)).toBeGreaterThanOrEqual(0);
      expect(depth).toBe(0);
      expect(written.replace(/\\[^a-z]|\$\{[^$]*\}\$/g, '')).not.toMatch(/[&%_#$^~"<|Δ]/);
    }),
    { seed: 1, numRuns: 500 },
  );
});
