import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/command.ts';
import { TOY, TOY_YAML, project } from '../support/project.ts';

async function expectRefusal(files, args, message) {
  const toy = project(files);
  const { exitCode, stdout, stderr } = await toy.chatter('run', ...args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([exitCode, stdout]).toEqual([2, '']);
  expect(readdirSync(toy.folder).sort()).toEqual(Object.keys(files).sort());
}

test.each([
  ['sizes: [2, 3]', 'sizes: [2, 3', /pipeline\.yaml:5: invalid YAML/],
  ['  factor: 2', '\tfactor: 2', /pipeline\.yaml:3: invalid YAML: Tabs/],
  [TOY_YAML, '# nothing\n', /pipeline\.yaml:1: the file is empty/],
  ['version: 1', 'version: 2', /:1: version must be 1/],
  ['  factor: 2', '  factor: 2\n  factor: 3', /:4: duplicate key "factor"/],
  ['stages:', 'stagse:', /:5: unknown key "stagse"; did you mean "stages"/],
  ['    inputs:', '    input:', /:17: unknown key "input"; did you mean "inputs"/],
  [
    '  factor: 2',
    '  factor: 2\n  factro: 3',
    /:4: no stage uses the parameter "factro"; did you mean "factor"/,
  ],
  ['${factor}', '${facter}', /:16: unknown parameter "facter"; did you mean "factor"/],
  ['factor: 2', 'factor: .nan', /:3: \.nan is not a finite number/],
  ['factor: 2', 'factor: &a [*a]', /:3: &a contains itself/],
  ['[2, 3]', '7', /:4: sizes must be a list, but is 7/],
  ['[2, 3]', '[2, 2.0]', /:4: sizes lists 2 twice/],
  ['[2, 3]', JSON.stringify([...Array(201).keys()]), /:4: sizes has more than the limit of 200/],
  ['./total.ts', './totl.ts', /:14: the script \.\/totl\.ts does not exist; did you mean "total\.ts"/],
  ['    script: ./note.ts\n', '', /:21: stage "note" needs a script/],
  [
    'data/table-${sizes}.csv',
    'data/totl.json',
    /:18: the input .* does not exist.*did you mean "data\/total\.json"/,
  ],
  ['data/table-${sizes}.csv', 'data/note.txt', /:13: .*cycle.*total → note → total/],
  ['data/note.txt', 'data/./Total.json', /:26: .*written twice: by stage "total"/],
  ['data/note.txt', 'data/datapackage.json', /:26: .*written twice: by the data package/],
  ['data/note.txt', 'data/../../note.txt', /:26: .*outside the output folder/],
  ['data/note.txt', '/note.txt', /:26: .*outside the output folder/],
  ['data/note.txt', '.git/config', /:26: .*belongs to another tool/],
  [
    'data/note.txt',
    'note.ts',
    /:26: .*would overwrite note\.ts, which is the pipeline or one of its scripts/,
  ],
  ['data/note.txt', 'helper.ts', /:26: .*would overwrite helper\.ts, which a script imports/],
  ['data/note.txt', 'data', /:26: .*is a folder/],
  ['version: 1', `version: 1\n# ${'x'.repeat(1e6)}`, /larger than the limit of 1 MB/],
])('a faulty pipeline.yaml is refused with its line: case %#', (from, to, message) =>
  expectRefusal({ ...TOY, 'pipeline.yaml': TOY_YAML.replace(from, () => to) }, [], message),
);

test.each([
  ['export default () => {\n  return {;\n', /note\.ts:2: /],
  ["import './gone.ts';", /note\.ts:1: Could not resolve "\.\/gone\.ts"/],
  ["import { solve } from 'quantum-chattering'; export default solve;", /note\.ts:1: No matching export/],
  ['export const stage = () => ({});', /default export must be a function/],
])('a faulty script is refused: case %#', (script, message) =>
  expectRefusal({ ...TOY, 'note.ts': script }, [], message),
);

test.each([
  [['--set', 'detla=6'], /--set detla: unknown parameter "detla"; did you mean "delta"/],
  [['--set', 'steps=[50]'], /did you mean "direct\.steps"/],
  [['--set', 'delta'], /write it as key=value/],
  [['--set', 'delta=6', '--set', 'delta=7'], /"delta" is set twice/],
  [['--set', 'delta=0'], /--set delta: delta must be a number from 0\.05 to 1000, but is 0/],
  [['--set', 'delta=ten'], /delta must be a number .* but is "ten"/],
  [['--set', 'initial=[0,0,0]'], /--set initial: initial is zero/],
  [['--set', 'initial=[0,1'], /--set initial: invalid YAML/],
  [['--set', 'curves.deltas=[6,-1]'], /each item of curves\.deltas must be a number/],
  [['--set', 'direct.steps=[1e9]'], /direct\.steps must be a whole number from 1 to/],
  [['--set', 'figures.width=1e6'], /figures\.width must be a number from/],
  [['shot'], /unknown stage "shot"; did you mean "shoot"/],
  [['--jobs', '0'], /whole number from 1/],
  [['--file', 'gone.yaml'], /cannot read gone\.yaml: no such file/],
])("%j is refused for the paper's pipeline", (args, message) => expectRefusal({}, args, message));

test("a bad value in the paper's pipeline is blamed on the parameter's own line", async () => {
  const yaml = readFileSync(join(root, 'pipeline.yaml'), 'utf8').replaceAll(
    './scripts/',
    'quantum-chattering/scripts/',
  );
  const line = yaml.split('\n').findIndex((text) => text.startsWith('  delta: 10')) + 1;
  const files = { 'pipeline.yaml': yaml.replace('delta: 10', 'delta: -1') };
  await expectRefusal(files, [], new RegExp(`pipeline\\.yaml:${line}: delta must be`));
});

test('an input that only an earlier run made is refused, not read stale', async () => {
  const toy = project();
  await toy.run();
  toy.edit('pipeline.yaml', 'table-${sizes}', 'table-3');
  const { exitCode, stderr } = await toy.chatter('run', '--set', 'sizes=[2]');
  expect(stderr).toContain('no stage makes data/table-3.csv, which is an input, any more');
  expect(exitCode).toBe(2);
});

test('a byte-order mark, CRLF, comments, anchors, 1e1 and UTF-16 are ordinary', async () => {
  const yaml = `\uFEFF${TOY_YAML}`
    .replace('factor: 2', 'factor: &ten 1e1 # ten')
    .replace('    script: ./note.ts', '$&\n    params: { unused: *ten }')
    .replaceAll('\n', '\r\n');
  for (const encoding of ['utf8', 'utf16le']) {
    const toy = project({ ...TOY, 'pipeline.yaml': Buffer.from(yaml, encoding) });
    await toy.run();
    expect(JSON.parse(toy.read('data/total.json')).sum).toBeCloseTo(20, 9);
  }
});
