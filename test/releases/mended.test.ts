// What release 1 did better than release 2, each through the command. The other such cases are with their subjects:
// paper/direct/south.slow.test.ts and series.test.ts have the fine grids, and figure/render/standards.test.ts the labels.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chatter, root } from '../support/command.ts';
import { project, single } from '../support/project.ts';

test("a stage gets all of a user's rows and any YAML, and hears why a column is text", async () => {
  const inputs = {
    'gap.csv': 'name,cost\nbang,0.7\nsmooth,0.8\n\ngrape,n/a\nkrotov,0.65\n',
    'unnamed.csv': 'name,note,\na,b,c\nd,e,f\n',
    'hash.csv': '# n=2,v\n1,5\n2,6\n',
    'padded.csv': 'minute,u\n00,1\n05,-1\n10,1\n',
    'run.yaml': 'version: 1\ndelta: 6\ninitial: [0, 1, 0]\ntarget: [0, 0, 1]\ncontrol: bang-bang\n',
  };
  const slots = Object.keys(inputs).map((file) => `${file.split('.')[0]}: ${file}`);
  const script = 'export default ({ inputs }) => ({ out: inputs });';
  const own = project({
    ...inputs,
    ...single(script, 'data/out.json', `    inputs: { ${slots.join(', ')} }\n`),
  });
  const { stderr } = await own.run();
  const { gap, unnamed, hash, padded, run } = JSON.parse(own.read('data/out.json'));
  expect(gap.map(({ name }) => name)).toEqual(['bang', 'smooth', 'grape', 'krotov']);
  expect(unnamed).toEqual([
    { name: 'a', note: 'b', '': 'c' },
    { name: 'd', note: 'e', '': 'f' },
  ]);
  expect(hash).toEqual([
    { 'n=2': 1, v: 5 },
    { 'n=2': 2, v: 6 },
  ]);
  expect(padded.map(({ minute }) => minute)).toEqual(['00', '05', '10']);
  expect(stderr).toMatch(/warning: .*padded\.csv:2: the column "minute" is read as text/);
  expect(run).toBe(inputs['run.yaml']);
});

describe('check', () => {
  const check = async (line) =>
    JSON.parse(
      (await chatter(join(root, 'test/fixtures/pulses'), 'check', line.split(' '), '--json')).stdout,
    );

  test.each(['second-unit.csv', 'banner.txt --final-time 2.59', 'time-dt-control.csv --samples edges'])(
    '%s has the cost that release 1 gave',
    async (line) =>
      expect(await check(line)).toMatchObject({ steps: 100, cost: expect.closeTo(0.618848830492, 11) }),
  );

  test('says which of two likely columns it reads', async () =>
    expect((await check('second-unit.csv')).warnings).toContainEqual(
      expect.stringMatching(/"u" is read, and not "u_MHz"/),
    ));

  test('warns that a last row with a duration may only mark the end', async () => {
    const { steps, warnings } = await check('time-dt-control.csv');
    expect(steps).toBe(101);
    expect(warnings.join('\n')).toMatch(/end of 100 steps.*with --samples edges it ends 7\.2e-5/s);
  });
});
