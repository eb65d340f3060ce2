// Stages that run a command.
import { readdirSync, chmodSync } from 'node:fs';
import { homedir } from 'node:os';
import { relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCommand } from '../../src/pipeline/plan/command.ts';
import { start, until } from '../support/held.ts';
import { pipelineOf, project, snapshot } from '../support/project.ts';

const one = (cmd, more = {}, parameters = {}) =>
  pipelineOf({ only: { cmd, outputs: { out: 'data/out.txt' }, ...more } }, parameters);

test('a command follows and feeds scripts, and reruns for its file, its parameter and its text', async () => {
  const own = project({
    ...pipelineOf(
      {
        first: { script: './first.ts', outputs: { out: 'data/first.txt' } },
        middle: {
          foreach: '${sizes}',
          cmd: 'sh table.sh ${item} data/first.txt > data/t-${item}.csv',
          outputs: { out: 'data/t-${item}.csv' },
        },
        last: { script: './last.ts', inputs: { all: 'data/t-*.csv' }, outputs: { out: 'data/last.json' } },
      },
      { sizes: [1, 2] },
    ),
    'first.ts': "export default () => ({ out: '0,5' });",
    'table.sh': 'echo "n;x"; echo "$1;$(cat $2)"',
    'last.ts': 'export default ({ inputs }) => ({ out: inputs.all });',
  });
  await own.run('--jobs', '2');
  const row = (n) => [{ n, x: 0.5 }];
  expect(JSON.parse(own.read('data/last.json'))).toEqual({ 'data/t-1.csv': row(1), 'data/t-2.csv': row(2) });
  expect((await own.run()).ran).toEqual([]);
  // The outputs that lie in the project are another run's, so the pattern passes over them.
  expect((await own.run('--set', 'sizes=[3]', '--out', 'other')).ran).toEqual(['middle@3', 'last']);
  expect(JSON.parse(own.read('other/data/last.json'))).toEqual({ 'data/t-3.csv': row(3) });
  own.edit('table.sh', /$/, '\n');
  expect((await own.run()).of('middle@1').reason).toBe('input table.sh changed');
  own.edit('pipeline.yaml', 'sh table', 'bash table');
  expect((await own.run()).ran).toEqual(['middle@1', 'middle@2']);
  expect((await own.chatter('verify', '--exact')).exitCode).toBe(0);
  expect(readdirSync(own.path('.chatter')).sort()).toEqual(['.gitignore', 'store']);
});

test('a parameter is one word and never code, in any quotes', async () => {
  const marks = [
    '"',
    "'",
    '`',
    '$(exit 1)',
    '$HOME',
    '\\',
    ' ',
    '\n',
    ';',
    '*',
    '#',
    '!',
    'Δ',
    '$&',
    '-n',
    '~',
  ];
  const words = fc.sample(fc.string({ unit: fc.constantFrom(...marks) }), { seed: 1, numRuns: 60 });
  const cmd = `# it's a comment
printf '%s\\0' \${words} \${none} '\${words}' "\${words}" a\${x}b "it's \${x}" 'say "\${x}"' > data/out.txt`;
  const own = project(one(cmd, { params: { x: '$(a) b' } }, { words, none: [] }));
  await own.run();
  expect(own.read('data/out.txt').split('\0')).toEqual([
    ...words,
    ...words,
    ...words,
    'a$(a) bb',
    "it's $(a) b",
    'say "$(a) b"',
    '',
  ]);
});

test('a parameter is filled in within here-documents and inner commands, and may be empty', async () => {
  const cmd = [
    'exec > data/out.txt',
    ...["cat <<'EOF' | cat ${none}", "# it's '${x}' $HOME `a` \\n", 'EOF'],
    ...['cat <<-END', '\t"${x}" $((1 + ${n})) $(echo \'${x}\')', '\tEND'],
    `printf '[%s]' "$(echo "a" '\${x}')" $'\${x}\\t' \${empty}`,
  ].join('\n');
  const x = '$(a) "b\' \\';
  const own = project(one(cmd, { params: { x, n: 2, none: [], empty: '' } }));
  await own.run();
  expect(own.read('data/out.txt')).toBe(`# it's '${x}' $HOME \`a\` \\n\n"${x}" 3 ${x}\n[a ${x}][${x}\t][]`);
});

test('a path that escapes the fresh folder counts in the key, or else is refused', async () => {
  const [own, far] = [project({ 'fit.sh': '' }), project({ 'raw/a.csv': '1' })];
  const set = (cmd) => own.write('pipeline.yaml', one(`${cmd} > data/out.txt`)['pipeline.yaml']);
  for (const path of [far.path('raw'), far.path('raw/*.csv'), own.path('fit.sh')]) {
    set(`ls ${path}`);
    expect((await own.chatter('run')).stderr).toContain(`list ${path} under inputs`);
  }
  const fromHome = relative(homedir(), far.path('raw/a.csv'));
  for (const home of ['~', '$HOME']) {
    const { inPlace } = readCommand({ cmd: `cat ${home}/${fromHome}`, inputs: [], outputs: [] }, own.folder);
    expect([...inPlace.values()]).toEqual([far.path('raw/a.csv')]);
  }
  set('d=$(echo /)usr; $d/bin/env expr 4 / 2 2>/dev/null');
  await own.run();
  expect(own.read('data/out.txt')).toBe('2\n');
});

test("brackets in the name of a pattern's folder are part of that name", async () => {
  const inputs = { a: 'day (2)/*.csv', b: 'run [1]/*.csv' };
  const files = { 'day (2)/a.csv': 'a', 'run [1]/b.csv': 'b', 'run 1/c.csv': 'c' };
  const own = project({ ...one('cat */*.csv > data/out.txt', { inputs }), ...files });
  await own.run();
  expect(own.read('data/out.txt')).toBe('ab');
});

test('a command has params.json, UTC and copies of its inputs, and its messages bear its name', async () => {
  const cmd =
    'cat params.json ../common.txt "my file" > data/out.txt; echo $TZ $SOURCE_DATE_EPOCH; echo oops >&2 > "my file"';
  const own = project({
    'common.txt': 'a',
    'sub/my file': 'b',
    'sub/pipeline.yaml': one(cmd, { params: { window: [0, 2.5] } })['pipeline.yaml'],
  });
  const { stderr } = await own.run('--file', 'sub/pipeline.yaml');
  expect(stderr).toContain('only: UTC 0\n');
  expect(own.read('data/out.txt').replace(/\s/g, '')).toBe('{"window":[0,2.5]}ab');
  expect(own.read('sub/my file')).toBe('b');
});

test("an installed program runs from its place and counts in the key, but a user's own is copied", async () => {
  const own = project({
    ...one('.venv/bin/tool > data/out.txt && ./mine.sh >> data/out.txt'),
    '.venv/bin/tool': '#!/bin/sh\ncat "$(dirname "$0")/../lib"',
    '.venv/lib': 'found ',
    'mine.sh': '#!/bin/sh\nls "$(dirname "$0")"',
  });
  chmodSync(own.path('.venv/bin/tool'), 0o755);
  await own.run();
  expect(own.read('data/out.txt')).toBe('found data\nmine.sh\nparams.json\n');
  own.edit('.venv/bin/tool', /$/, '\n');
  expect((await own.run()).of('only').reason).toBe('.venv/bin/tool changed');
});

test.each([
  ['no-such-program', /a program is missing \(no-such-program: command not found\)/],
  ['sh reads.sh', /status 1, after "cat: forgotten.txt: No such.*\n.*list that under `inputs`/],
  ['false | cat > data/out.txt', /its command ended with status 1/],
  ['echo "open', /status 2, after "unexpected EOF/],
  ['true', /did not write the file data\/out.txt/],
])('`%s` fails by name, and changes no output', async (cmd, cause) => {
  const own = project({
    ...one(cmd),
    'reads.sh': 'cat forgotten.txt',
    'forgotten.txt': '',
    'data/out.txt': 'old',
  });
  const { exitCode, stderr } = await own.chatter('run');
  expect(stderr).toMatch(new RegExp(`error: stage "only" failed: .*${cause.source}`));
  expect([exitCode, snapshot(own.path('data'))]).toEqual([1, { 'out.txt': 'old' }]);
});

test.each([
  [{ cmd: undefined, script: './fit.py' }, /use `cmd` in place of `script`/],
  [{ script: './a.ts' }, /needs a script or a cmd, but not both/],
  [{ cmd: 'echo ${delat}' }, /unknown parameter "delat"/],
  [{ cmd: 'echo ${a}', params: { a: { b: 1 } } }, /a must be a number or text/],
  [{ outputs: { out: 'figures/fit' } }, /needs an ending such as \.png/],
])('%j is refused', async (more, message) => {
  const { exitCode, stderr } = await project(one('true', more)).chatter('run');
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each(['Ctrl-C', "another stage's failure"])('%s ends a command and its children', async (cause) => {
  const own = project({});
  const [alive, dead, go] = ['alive', 'dead', 'go'].map((name) => JSON.stringify(own.path(name)));
  const stages = {
    slow: {
      cmd: `(trap 'touch ${dead}; exit' TERM; touch ${alive}; sleep 100 & wait) & wait`,
      outputs: { a: 'a' },
    },
    other: { cmd: `until [ -e ${go} ]; do sleep 0.02; done; false`, outputs: { b: 'b' } },
  };
  own.write('pipeline.yaml', pipelineOf(stages)['pipeline.yaml']);
  const run = start(own, ['--jobs', '2']);
  await until(() => own.has('alive'));
  if (cause === 'Ctrl-C') run.kill('SIGINT');
  else own.write('go', '');
  expect(await run.ended).toBe(cause === 'Ctrl-C' ? null : 1);
  await until(() => own.has('dead'));
  expect(readdirSync(own.path('.chatter'))).toEqual(['.gitignore']);
});
