import { expect, test } from 'vitest';
import { blocksOf } from '../support/docs.ts';
import { project } from '../support/project.ts';

const PAGE = 'docs/guides/own-stages.md';

test('the follow-up paper gets the numbers in its text, its figure and its macros', async () => {
  const note = project({});
  await note.chatter('init', '--minimal');
  const [scan, figure] = blocksOf(PAGE, 'ts');
  note.write('scan.ts', scan);
  note.write('scan-figure.ts', figure);
  note.edit('pipeline.yaml', /^parameters:.*/ms, blocksOf(PAGE, 'yaml')[0]);
  expect((await note.run()).stderr).not.toContain('warning');

  const row = note.read('data/scan.csv').trim().split('\n').at(-1).split(',').map(Number);
  expect(row.map((value, i) => value.toFixed([0, 4, 3, 4, 4, 4][i])).join(' ')).toBe(
    '10 0.6170 0.786 0.9998 0.6177 0.9996',
  );
  expect(note.read('data/scan.tex')).toBe(
    '\\newcommand{\\lastDelta}{\\ensuremath{10}}\n\\newcommand{\\squareCost}{\\ensuremath{0.6177}}\n',
  );
  const included = blocksOf(PAGE, 'tex')[0].match(/(data|figures)\/[\w.]+/g);
  expect(included.map(note.has)).toEqual([true, true]);
});
