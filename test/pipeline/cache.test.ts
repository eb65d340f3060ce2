import { cpSync, readdirSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../support/command.ts';
import { TOY, project, single, snapshot } from '../support/project.ts';

const ALL = ['table@2', 'table@3', 'total', 'note'];

async function built() {
  const toy = project();
  expect((await toy.run()).ran).toEqual(ALL);
  return toy;
}

test('a first run writes the outputs at 12 digits, and a second executes nothing', async () => {
  const toy = await built();
  expect(toy.read('data/table-3.csv')).toBe('x,y\n0,0\n1,0.333333333333\n2,1.33333333333\n');
  // Downstream sees the written digits, not the exact thirds, which would sum to 4.
  expect(toy.read('data/note.txt')).toBe('The sum is 3.99999999999\n');
  const again = await toy.run();
  expect(again.stages.map(({ status }) => status)).toEqual(ALL.map(() => 'cached'));
  expect(again.written).toEqual([]);
});

test('an edit in an undeclared helper reruns its users, and says why', async () => {
  const toy = await built();
  toy.edit('helper.ts', 'x * x', 'x + x');
  const run = await toy.run();
  expect(run.ran).toEqual(ALL);
  expect(run.of('table@2').reason).toBe('its code changed');
  expect(run.of('note').reason).toBe('input data/total.json changed');
  expect(run.stderr).toContain('running total: input data/table-2.csv');
});

test('a comment, a timestamp and a moved folder run nothing', async () => {
  const toy = await built();
  toy.edit('helper.ts', 'export', '// squares\n/** @license none */\nexport');
  toy.edit('pipeline.yaml', 'stages:', '# the stages\nstages:');
  for (const name of ['total.ts', 'data/total.json']) utimesSync(toy.path(name), 1, 1);
  expect((await toy.run()).ran).toEqual([]);

  const moved = project({}, `${scratch()}/moved here`);
  cpSync(toy.folder, moved.folder, { recursive: true });
  expect((await moved.run()).ran).toEqual([]);
  moved.edit('helper.ts', 'x * x', 'x');
  expect((await moved.run()).ran).toEqual(ALL);
});

test('one more item runs it and its dependants; going back runs nothing and restores all', async () => {
  const toy = await built();
  const before = snapshot(toy.folder);
  expect((await toy.run('--set', 'sizes=[2,3,4]')).ran).toEqual(['table@4', 'total', 'note']);
  const back = await toy.run();
  expect(back.ran).toEqual([]);
  expect(back.stderr).toContain('removed data/table-4.csv');
  expect(snapshot(toy.folder)).toEqual(before);
});

test("obsolete outputs go without a cache too, but never a user's file or an edited one", async () => {
  const toy = project();
  await toy.run('--set', 'sizes=[2,3,4,5]');
  toy.remove('.chatter');
  toy.write('data/mine.csv', 'a\n1\n');
  toy.write('data/table-5.csv', 'x,y\n7,7\n');
  const { removed, kept } = await toy.run();
  expect({ removed, kept }).toEqual({ removed: ['data/table-4.csv'], kept: ['data/table-5.csv'] });
  expect(readdirSync(toy.path('data'))).toEqual(expect.arrayContaining(['mine.csv', 'table-5.csv']));
  expect(toy.has('data/table-4.csv')).toBe(false);
});

test('a partial run does only what is needed and removes nothing; the next full run tidies up', async () => {
  const toy = await built();
  const partial = await toy.run('total', '--set', 'sizes=[2,4]');
  expect(partial.stages.map(({ name }) => name)).toEqual(['table@2', 'table@4', 'total']);
  expect(toy.has('data/table-3.csv')).toBe(true);
  expect((await toy.run()).removed).toEqual(['data/table-4.csv']);
  expect((await toy.run('table', '--force')).ran).toEqual(['table@2', 'table@3']);
});

test('a rerun that gives the same bytes stops there', async () => {
  const toy = await built();
  toy.edit('helper.ts', 'x * x', 'Math.abs(x * x)');
  expect((await toy.run()).ran).toEqual(['table@2', 'table@3']);
});

test('a deleted or edited output is restored, with a line that says so', async () => {
  const toy = await built();
  const before = snapshot(toy.folder);
  toy.remove('data/table-2.csv');
  toy.write('data/total.json', '{"sum": 0}');
  toy.write('data/datapackage.json', '{}');
  const { ran, stderr } = await toy.run();
  expect(ran).toEqual([]);
  expect(stderr).toContain('restored table@2: data/table-2.csv was missing');
  expect(stderr).toContain('restored total: data/total.json was edited');
  expect(stderr).toContain('restored data/datapackage.json');
  expect(Object.values(snapshot(toy.path('.chatter/replaced')))).toContain('{"sum": 0}');
  expect(snapshot(toy.folder)).toEqual(before);
});

test('a dry run says what would run and writes nothing; --force reruns everything', async () => {
  const toy = project();
  await toy.run('--dry-run');
  expect(readdirSync(toy.folder).sort()).toEqual(Object.keys(TOY).sort());
  await toy.run();
  const before = snapshot(toy.folder, /^$/);
  const { stdout } = await toy.chatter('run', '--dry-run', '--set', 'factor=3');
  expect(stdout).toContain('would run total: parameter factor changed');
  expect(stdout).toContain('would run note: input data/total.json may change');
  expect(snapshot(toy.folder, /^$/)).toEqual(before);
  expect((await toy.run('--force')).ran).toEqual(ALL);
});

test("a user's own input file counts by its content, and lies beside the YAML whatever --out says", async () => {
  const own = project({
    ...single(
      'export default ({ inputs }) => ({ out: inputs.rows });',
      'data/out.json',
      '    inputs:\n      rows: mine.csv\n',
    ),
    'mine.csv': '\uFEFFa,b\r\n1e1,x\r\n\r\n',
  });
  await own.run('--out', 'other');
  expect(JSON.parse(own.read('other/data/out.json'))).toEqual([{ a: 10, b: 'x' }]);
  own.edit('mine.csv', '1e1', '2');
  expect((await own.run('--out', 'other')).of('only').reason).toBe('input mine.csv changed');
  expect(own.has('data')).toBe(false);
});

test('independent stages run at the same time', async () => {
  // Each waits for the other's mark, so one after the other they would never end.
  const pair = project({
    'pipeline.yaml':
      'version: 1\nstages:\n  meet:\n    foreach: [0, 1]\n    script: ./meet.ts\n    params:\n      me: ${item}\n    outputs:\n      out: data/${item}.json\n',
    'meet.ts': `import { existsSync, writeFileSync } from 'node:fs';
export default async ({ params: { me } }) => {
  writeFileSync('mark' + me, '');
  while (!existsSync('mark' + (1 - me))) await new Promise((wake) => setTimeout(wake, 10));
  return { out: me };
};`,
  });
  expect((await pair.run('--jobs', '2')).ran).toEqual(['meet@0', 'meet@1']);
});

test("a script's module state and its printing reach neither other stages nor the JSON", async () => {
  const toy = project({
    ...TOY,
    'table.ts':
      'let calls = 0;\nexport default () => { console.log("hello"); return { rows: [{ y: ++calls }] }; };',
  });
  expect((await toy.run('--jobs', '1')).stderr).toContain('hello');
  expect(toy.read('data/table-3.csv')).toBe('y\n1\n');
});
