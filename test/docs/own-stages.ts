// Follows the guide as its reader does.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/command.ts';
import { blocksOf, textOf } from '../support/docs.ts';

const PAGE = 'docs/guides/own-stages.md';
const [SQUARE, COMMANDS] = blocksOf(PAGE, 'yaml').map((block) => block.replace(/^(?=.)/gm, '  '));

/** In a folder that `init --minimal` has filled. */
export function addSquareWave(note) {
  const [script, view] = blocksOf(PAGE, 'ts');
  note.edit('pipeline.yaml', /\[0\.5, .*?\]/, /set `deltas` to `(.*?)`/.exec(textOf(PAGE))[1]);
  note.write('square.ts', script);
  note.edit('pipeline.yaml', '    inputs:\n', '$&      square: data/square.csv\n');
  note.write('pipeline.yaml', note.read('pipeline.yaml') + SQUARE);
  note.edit('scan-figure.ts', 'figure, ', '$&legend, ');
  note.edit('scan-figure.ts', /const view = .*/, view);
}

export function addCommands(note) {
  cpSync(join(root, 'docs/guides/raw'), note.path('raw'), { recursive: true });
  for (const [name, language] of Object.entries({
    'fit.py': 'python',
    'fit.vl.json': 'json',
    'note.tex': 'tex',
  }))
    note.write(name, blocksOf(PAGE, language)[0]);
  note.write('pipeline.yaml', note.read('pipeline.yaml') + COMMANDS);
}
