import { expect, test } from 'vitest';
import { start } from '../support/held.ts';
import { project, single, snapshot } from '../support/project.ts';

const yaml = (output, input = 'raw.txt') => `version: 1\nstages:\n  only:\n    script: ./only.ts
    inputs: { raw: ${input} }\n    outputs: { out: ${output} }\n  other:\n    script: ./other.ts
    outputs: { out: data/other.txt }`;

const FILES = {
  'sub/only.ts': "import './lib/helper.ts'; export default () => ({ out: 'made' });",
  'sub/other.ts': "import out from './its.json' with { type: 'json' }; export default () => ({ out });",
  'sub/its.json': '"its"',
  'sub/lib/helper.ts': '',
  'sub/raw.txt': 'measured',
};

test.each([
  ['its input', 'sub/raw.txt', {}, [], /:6: .*would overwrite sub\/raw\.txt, which is an input/],
  ['its input through a linked folder', 'data/raw.txt', { data: 'sub' }, [], /which is an input/],
  [
    'what its input links to',
    'b',
    { 'sub/raw.txt': '../a', a: 'b', b: 'sub/its.json' },
    [],
    /which is an input/,
  ],
  ['the YAML', 'sub/pipeline.yaml', { here: '.' }, ['--out', 'here'], /the pipeline or one of its scripts/],
  ['a script', 'data/only.ts', { data: 'sub' }, [], /the pipeline or one of its scripts/],
  ['an import', 'data/helper.ts', { data: 'sub/lib' }, [], /helper\.ts, which a script imports/],
  ['another output', 'twin/other.txt', { data: 'sub', twin: 'sub' }, [], /is written twice/],
  ['the cache', 'data/x', { '.chatter': 'sub/lib', data: '.chatter' }, [], /the cache/],
  ['a file on its way', 'sub/its.json/x', {}, [], /lies within sub\/its\.json, which is a file/],
])('an output that would overwrite %s is refused', async (_, output, links, args, message) => {
  const own = project({ ...FILES, 'sub/pipeline.yaml': yaml(output) });
  for (const [name, target] of Object.entries(links)) own.link(name, target);
  const before = snapshot(own.path('sub'));
  const { exitCode, stderr } = await own.chatter('run', '--file', 'sub/pipeline.yaml', ...args);
  expect(stderr).toMatch(message);
  expect([exitCode, snapshot(own.path('sub'))]).toEqual([2, before]);
});

test('a former output that a script imports is not removed', async () => {
  const own = project(single('export default () => ({ out: 1 });', 'data/old.json'));
  await own.run();
  own.edit('pipeline.yaml', 'old.json', 'new.json');
  own.write('only.ts', "import out from './data/old.json'; export default () => ({ out });");
  const { exitCode, stderr } = await own.chatter('run');
  expect(stderr).toMatch(/no stage makes data\/old\.json, which a script imports, any more/);
  expect([exitCode, own.has('data/old.json')]).toEqual([2, true]);
});

test('every hand edit is kept, and the message says where', async () => {
  const own = project(single('export default () => ({ out: 1 });'));
  const copies = [];
  for (const [out, text] of [
    ['.', 'first'],
    ['.', 'second'],
    ['other', 'third'],
  ]) {
    own.write(`${out}/data/out.json`, text);
    copies.push(/a copy in (\S+)/.exec((await own.run('--out', out)).stderr)[1]);
  }
  own.edit('data/datapackage.json', '{', '{"fourth": 4,');
  copies.push(/a copy in (\S+)/.exec((await own.run()).stderr)[1]);
  expect(copies.map(own.read)).toEqual(['first', 'second', 'third', expect.stringContaining('fourth')]);
});

test('a folder in place of the data package stops the run before any output changes', async () => {
  const own = project({ ...single('export default () => ({ out: 1 });'), 'data/datapackage.json/x': '' });
  const { exitCode, stderr } = await own.chatter('run');
  expect(stderr).toMatch(/data\/datapackage\.json.* is a folder/);
  expect([exitCode, own.has('data/out.json')]).toEqual([2, false]);
});

test('a run that fails among its renames says which outputs it has changed', async () => {
  const own = project({
    ...single('export default () => ({ out: 1 });'),
    'busy.cjs': `const fs = require('fs'), { renameSync } = fs;
fs.renameSync = (from, to) => { if (to.endsWith('datapackage.json')) throw new Error('in use'); renameSync(from, to); };`,
  });
  const run = start(own, [], { NODE_OPTIONS: '--require ./busy.cjs' });
  expect([await run.ended, own.has('data/out.json')]).toEqual([1, true]);
  expect(run.said).toMatch(/datapackage\.json: in use\nThe run had already changed data\/out\.json\./);
});
