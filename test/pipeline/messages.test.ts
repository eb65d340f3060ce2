// What a run says of its stages.
import { expect, test } from 'vitest';
import { TOY, plotScript, project, single } from '../support/project.ts';

test("a stage's warnings show again when it comes from the cache, but its other printing does not", async () => {
  const own = project(
    single(`console.warn('as it loads');
export default () => { console.log('half way'); console.warn('only %d points', 3); return { out: 1 }; };`),
  );
  expect((await own.run()).stderr).toMatch(/as it loads\nhalf way\nonly 3 points\n/);
  const again = 'only (from the cache): as it loads\nonly (from the cache): only 3 points\n';
  expect((await own.run()).stderr).toBe(again);
  own.remove('data/out.json');
  expect((await own.run()).stderr).toContain(again);
});

test.each([
  ["setTimeout(() => { throw new Error('late'); }, 300)", 0, /^(?![^]*late)/],
  ['setTimeout(() => process.exit(1), 300).unref()', 0, /^(?![^]*failed)/],
  ["Promise.reject(new Error('lost'))", 1, /stage "total" failed: lost/],
])('what a stage leaves behind cannot fail another: %s', async (leftOver, status, message) => {
  const toy = project({
    ...TOY,
    'total.ts': `export default () => { ${leftOver}; return { total: 1 }; };`,
    'note.ts': "export default () => new Promise((end) => setTimeout(end, 600, { note: '' }));",
  });
  const { exitCode, stderr } = await toy.chatter('run', '--jobs', '1');
  expect(stderr).toMatch(message);
  expect(exitCode).toBe(status);
});

test('stages that leave nothing behind share a thread, so that the renderer loads once', async () => {
  const own = project({
    'pipeline.yaml': `version: 1\nstages:
  a: { script: ./only.ts, outputs: { out: figures/a } }
  b: { script: ./id.ts, inputs: { a: figures/a }, outputs: { out: data/b.json } }`,
    'only.ts': `${plotScript('x')}\nconsole.log(globalThis.mark = 1);`,
    'id.ts': 'export default async () => ({ out: globalThis.mark });',
  });
  await own.run('--jobs', '1');
  expect(own.read('data/b.json')).toBe('1\n');
});

test('one of our scripts names the inputs that its stage lacks', async () => {
  const own = project({
    'pipeline.yaml': `version: 1
stages:
  fit:
    script: quantum-chattering/scripts/approximation
    params: { delta: 10 }
    inputs: { trajektory: mine.csv }
    outputs: { approximation: data/fit.csv }`,
    'mine.csv': 'x\n1\n',
  });
  const { exitCode, stderr } = await own.chatter('run');
  expect(stderr).toContain(
    'stage "fit" failed: its script asks for "trajectory" among its inputs, but the stage gives it "trajektory"',
  );
  expect(exitCode).toBe(2);
});
