// Inputs that stand for many files, and outputs that are bytes.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pipelineOf, project } from '../support/project.ts';

const reading = (raw, files) =>
  project({
    ...pipelineOf({ only: { script: './only.ts', inputs: { raw }, outputs: { out: 'data/out.json' } } }),
    'only.ts': 'export default ({ inputs }) => ({ out: Object.entries(inputs.raw) });',
    ...files,
  });
const seen = (own) => JSON.parse(own.read('data/out.json'));
const RAW = { 'raw/b.csv': 'x\n2\n', 'raw/a.csv': 'x\n1\n', 'raw/day [2]/c.txt': 'c', 'raw/.DS_Store': '' };

test('a pattern gives the values by path, in order, and follows each new, changed or removed file', async () => {
  const own = reading('raw/*.csv', RAW);
  await own.run();
  expect(seen(own)).toEqual([
    ['raw/a.csv', [{ x: 1 }]],
    ['raw/b.csv', [{ x: 2 }]],
  ]);
  for (const [name, text] of [['raw/c.csv', 'x\n3\n'], ['raw/a.csv', 'x\n4\n'], ['raw/b.csv']]) {
    if (text) own.write(name, text);
    else own.remove(name);
    expect((await own.run()).of('only').reason).toBe(`input ${name} changed`);
  }
  own.write('raw/notes.txt', '');
  expect((await own.run()).ran).toEqual([]);
});

test.each([
  ['raw', ['raw/a.csv', 'raw/b.csv', 'raw/day [2]/c.txt']],
  ['./raw/day [2]/', ['raw/day [2]/c.txt']],
  [
    ['raw/b.csv', 'raw/**/*.txt'],
    ['raw/b.csv', 'raw/day [2]/c.txt'],
  ],
  ['**/*.{json,txt}', ['raw/day [2]/c.txt']], // not its own output, nor the data package
])('%j stands for %j, run after run', async (raw, names) => {
  const own = reading(raw, RAW);
  await own.run();
  expect([(await own.run()).ran, seen(own).map(([name]) => name)]).toEqual([[], names]);
});

test('a file whose name looks like a pattern is that file', async () => {
  const own = reading('run[1].json', { 'run[1].json': '{"a": 1}', 'run1.json': '{}' });
  await own.run();
  expect(seen(own)).toEqual([['a', 1]]);
});

test.each([
  ['raw/*.dat', /pipeline.yaml:\d+: the pattern raw\/\*\.dat matches no file/],
  ['empty', /the folder empty holds no file/],
])('%s is refused', async (raw, message) => {
  const { exitCode, stderr } = await reading(raw, { ...RAW, 'empty/.keep': '' }).chatter('run');
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a script's bytes are written as they are, and reach the next stage", async () => {
  const own = project({
    ...pipelineOf({
      make: { script: './make.ts', outputs: { bytes: 'figures/a.png' } },
      read: { script: './read.ts', inputs: { bytes: 'figures/a.png' }, outputs: { bytes: 'data/b.bin' } },
    }),
    'make.ts': 'export default () => ({ bytes: Uint8Array.from({ length: 256 }, (_, k) => k) });',
    'read.ts': 'export default ({ inputs }) => inputs;',
  });
  expect((await own.run()).written).toEqual(['figures/a.png', 'data/b.bin', 'data/datapackage.json']);
  expect([...readFileSync(own.path('data/b.bin'))]).toEqual([...Array(256).keys()]);
});
