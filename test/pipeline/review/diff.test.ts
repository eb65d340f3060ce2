import { createCanvas, loadImage } from 'canvas';
import { expect, test } from 'vitest';
import { INK, comparePictures } from '../../../src/pipeline/review/pictures.ts';
import { chatter } from '../../support/command.ts';
import { TOY, TOY_YAML, plotScript, project, single } from '../../support/project.ts';
import { commit, committed, git } from './support.ts';

test('with nothing changed it names the revision, and exits with 0', async () => {
  const toy = await committed();
  toy.write('.gitignore', '*~\n');
  toy.write('data/total.json~', 'an editor left this');
  const { exitCode, stdout } = await toy.chatter('diff');
  expect(stdout).toMatch(/^Nothing .* since HEAD \([0-9a-f]{7,} First <b>\)\.\n$/);
  expect(exitCode).toBe(0);
});

test('it lists parameters, added and removed files, and the largest changes, in an --out folder too', async () => {
  const toy = await committed(undefined, '--out', 'other');
  await toy.run('--out', 'other', '--set', 'sizes=[2,4]');
  toy.edit('other/data/table-2.csv', '0.333333333333', '0.5');
  const { exitCode, stdout } = await toy.chatter('diff', '--out', 'other');
  expect(stdout).toContain(
    'parameter sizes: [2,3] → [2,4]\nnumber sum: 3.99999999999 → 9.99999999999 (+6.0e0, data/total.json)\n\n' +
      'added data/table-4.csv\nremoved data/table-3.csv',
  );
  expect(stdout).toContain(
    'changed data/note.txt\n  lines: The sum is 3.99999999999 → The sum is 9.99999999999\n',
  );
  expect(stdout).toMatch(/This is no failure\.\n$/);
  expect(stdout).toMatch(/changed data\/table-2\.csv\n {2}y: .*1\.7e-1 absolute, 5\.0e-1 relative\n/);
  expect(stdout).toMatch(/changed data\/total\.json\n {2}sum: .*6\.0e0 absolute, 1\.5e0 relative/);
  expect(stdout).not.toMatch(/factor| x: /);
  expect(exitCode).toBe(1);

  const markdown = (await toy.chatter('diff', '--out', 'other', '--markdown')).stdout;
  expect(markdown).toContain('First \\<b\\>');
  expect(markdown).toMatch(
    /^- parameter sizes: \\\[2,3.*\n\n```text\nadded .* y: 0\.333333333333 → 0\.5;.*```\n$/ms,
  );
});

test('against a branch it compares with the point where this one left it', async () => {
  const toy = await committed();
  await git(toy, 'branch', 'topic');
  await toy.run('--set', 'factor=9');
  await commit(toy, 'Later on main');
  await git(toy, 'checkout', 'topic');
  expect((await toy.chatter('diff', 'main')).exitCode).toBe(0);
  await toy.run('--set', 'factor=3');
  await commit(toy, 'On the topic');
  expect((await toy.chatter('diff', 'main')).stdout).toMatch(
    /left main \(\w+ First <b>\)\nparameter factor: 2 → 3/,
  );
});

test('a changed figure gets its caption and three pictures with a key, and names stay text', async () => {
  const second = '  same:\n    script: ./same.ts\n    outputs:\n      out: figures/same\n';
  const own = await committed({
    ...single(plotScript('x'), 'figures/a<i>', second),
    'same.ts': plotScript('x').replace('A line', 'Another'),
  });
  own.edit('only.ts', '1 / 3', '2 / 3');
  own.edit('only.ts', 'A line.', 'A steep line.');
  await own.run();
  const { stdout } = await own.chatter('diff');
  expect(stdout).toMatch(
    /\nfigure figures\/a<i>: [\d.]+% of the pixels changed\nunchanged figures: same\n\n/,
  );
  expect(stdout).toContain('caption: A line. → A steep line.');
  expect(stdout).not.toMatch(/\[\]|chatter\.figures|layer/);
  const page = own.read('.chatter/diff.html');
  expect(new Set(page.match(/data:image\/png;base64,[^"]+/g)).size).toBe(3);
  expect(page).toMatch(/1 changed, 1 unchanged.*only before.*only after.*A steep line/s);
  expect(page).not.toMatch(/a<i>|First <b>/);
  expect((await git(own, 'status', '--porcelain')).stdout).not.toContain('.chatter');
});

test("the difference picture's colours are those of its key", async () => {
  const [before, after] = [0, 1].map((column) => {
    const surface = createCanvas(20, 10);
    surface.getContext('2d').fillRect(10 * column, 0, 10, 10);
    return surface.toBuffer('image/png');
  });
  const context = createCanvas(20, 10).getContext('2d');
  context.drawImage(await loadImage((await comparePictures(before, after)).picture), 0, 0);
  const colourAt = (x) => [...context.getImageData(x, 5, 1, 1).data.slice(0, 3)];
  expect([colourAt(5), colourAt(15)]).toEqual([INK.lost, INK.gained]);
});

test('a PNG anywhere is shown as a picture, and any other binary file is named', async () => {
  const png = (column) => {
    const surface = createCanvas(20, 10);
    surface.getContext('2d').fillRect(column, 0, 5, 10);
    return surface.toBuffer('image/png');
  };
  const own = project({ 'data/map.png': png(0), 'figures/note.pdf': Buffer.from([255, 0]) });
  await git(own, 'init');
  await commit(own, 'First');
  own.write('data/map.png', png(10));
  own.write('figures/note.pdf', Buffer.from([255, 0, 1]));
  expect((await own.chatter('diff')).stdout).toContain(
    'figure data/map.png: 50% of the pixels changed\n\nchanged figures/note.pdf\n  a binary file: 2 → 3 bytes\n',
  );
  expect(own.read('.chatter/diff.html').match(/data:image\/png/g)).toHaveLength(3);
});

test('from a subfolder it finds the project, and names outputs outside data/ and figures/', async () => {
  const macros = (n) =>
    `export default () => ({ out: '\\\\newcommand{\\\\n}{${n}}% a count\\n\\\\newcommand{\\\\m}{0}\\n' });`;
  const own = await committed({ ...single(macros(1), 'paper/[n].tex'), 'notes/figures/sketch.txt': '' });
  own.write('only.ts', macros(2));
  await own.run();
  const { exitCode, stdout } = await chatter(own.path('notes'), 'diff');
  expect(stdout).toContain('changed paper/[n].tex\n  \\n: 1 → 2\n\nWith pictures: ../.chatter/diff.html');
  expect(exitCode).toBe(1);

  own.edit('pipeline.yaml', 'paper/[n].tex', 'n.tex');
  await own.run();
  expect((await own.chatter('diff')).stdout).toContain('added n.tex\nremoved paper/[n].tex');
  own.write('empty/README', '');
  const empty = await own.chatter('diff', '--out', 'empty');
  expect([empty.exitCode, empty.stderr]).toEqual([2, expect.stringContaining('holds no outputs')]);
});

test('outside git, and for an unknown revision, it exits with 2', async () => {
  const outside = await project().chatter('diff');
  expect([outside.exitCode, outside.stderr]).toEqual([2, expect.stringContaining('not in a git repository')]);
  const toy = await committed();
  for (const ref of ['nowhere', '--output=x', '$(touch x)']) {
    const { exitCode, stderr } = await toy.chatter('diff', '--', ref);
    expect([exitCode, stderr]).toEqual([2, `error: unknown revision "${ref}"\n`]);
  }
  expect(toy.has('x')).toBe(false);
});

test('two branches that are sampled anew are not paired with each other', async () => {
  const own = await committed({
    'pipeline.yaml': `version: 1
parameters:
  delta: 10
stages:
  curve:
    script: quantum-chattering/scripts/curve
    params:
      delta: \${delta}
    outputs:
      curve: data/curve.csv
`,
  });
  await own.run('--set', 'delta=9');
  const { stdout } = await own.chatter('diff');
  expect(stdout).not.toContain('largest change');
  const [, before, after] = /range of x2: \[\S+ (\S+)\] → \[\S+ (\S+)\]/.exec(stdout);
  expect(after - before).toBeCloseTo(0.014, 3);
});

test("it names a change in a stage's own params once, and the page counts, links and sizes the changes", async () => {
  const toy = await committed({
    ...TOY,
    'pipeline.yaml': TOY_YAML.replace('size: ${item}', '$&\n      order: 2\n      grid: { steps: 10 }'),
    'total.ts': 'export default ({ params: { factor } }) => ({ total: { factor, sum: 8 + factor } });',
  });
  toy.edit('pipeline.yaml', 'order: 2', 'order: 3'); // by chance as the pipeline's factor changes
  toy.edit('pipeline.yaml', 'steps: 10', 'steps: 20');
  toy.edit('pipeline.yaml', 'factor: 2', 'factor: 3');
  await toy.run();
  expect((await toy.chatter('diff')).stdout.match(/^parameter .*/gm)).toEqual([
    'parameter factor: 2 → 3',
    'parameter table.params.order: 2 → 3',
    'parameter table.params.grid.steps: 10 → 20',
  ]);
  const page = toy.read('.chatter/diff.html');
  expect(page).toMatch(/\(\+10%\).*Data files: 3 changed/s);
  const [, id] = /href="#([\w-]+)">data\/total\.json<\/a>: up to 10% in sum/.exec(page);
  expect(page).toContain(`<section id="${id}">\n<h3>data/total.json`);
});
