import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { start, until } from '../support/held.ts';
import { pipelineOf, project } from '../support/project.ts';

test('a watch follows the pipeline, a script, an import and the inputs, and outlives errors', async () => {
  const stage = {
    script: './only.ts',
    params: { n: 1 },
    inputs: { raw: '../raw/*.txt' },
    outputs: { out: 'out.txt' },
  };
  const all = project({
    'raw/a.txt': 'a',
    'own/pipeline.yaml': pipelineOf({ only: stage })['pipeline.yaml'],
    'own/only.ts': `import word from './lib/word.ts';
export default ({ params, inputs }) => ({ out: [params.n, word, ...Object.values(inputs.raw)].join(' ') });`,
  });
  const own = project({}, all.path('own'));
  const run = start(own, ['--watch', '--out', 'out']);
  const shows = (text) => until(() => own.has('out/out.txt') && own.read('out/out.txt') === text);
  const says = (text) => until(() => run.said.includes(text));

  await says('Could not resolve "./lib/word.ts"');
  own.write('lib/word.ts', "export default 'one';");
  await shows('1 one a');
  own.edit('lib/word.ts', 'one', 'two');
  await shows('1 two a');
  own.edit('pipeline.yaml', '"n": 1', '"n": 2');
  await shows('2 two a');
  all.write('raw/b.txt', 'b');
  await shows('2 two a b');
  own.edit('only.ts', 'params.n', 'params.m.n');
  await says('stage "only" failed at only.ts:2');
  own.edit('only.ts', 'params.m.n', '3');
  await shows('3 two a b');
  all.remove('raw/a.txt');
  await shows('3 two b');
  await until(() => run.said.split('Watching').length === 9);
  own.write('notes.txt', '');
  await sleep(500);
  expect(run.said.split('Watching')).toHaveLength(9); // one for each change that mattered, and no more
  run.kill('SIGINT');
  await run.ended;
  expect([run.signalCode, own.has('out/.chatter-lock')]).toEqual(['SIGINT', false]);
});

test('a run with nothing to do does not read the measurements again', async () => {
  const own = project({
    ...pipelineOf({ count: { cmd: 'cat raw/* | wc -c > n', inputs: { raw: 'raw' }, outputs: { n: 'n' } } }),
    ...Object.fromEntries(Array.from({ length: 1000 }, (_, k) => [`raw/${k}.csv`, 'x'])),
    'spy.cjs': `const fs = require('fs'), { readFileSync } = fs;
fs.readFileSync = (path, ...rest) => (/raw.\\d/.test(path) && console.error('read', path), readFileSync(path, ...rest));`,
  });
  const reads = async () => {
    const run = start(own, [], { NODE_OPTIONS: '--require ./spy.cjs' });
    expect(await run.ended).toBe(0);
    return new Set(run.said.match(/^read .*/gm)).size;
  };
  await sleep(2100); // a younger file's time proves nothing
  expect([await reads(), await reads(), Number(own.read('n'))]).toEqual([1000, 0, 1000]);
  own.write('raw/7.csv', 'y');
  expect((await own.run('--dry-run')).of('count').reason).toBe('input raw/7.csv changed');
});
