import { expect, test } from 'vitest';
import { project } from '../support/project.ts';
import { addSquareWave } from './own-stages.ts';

test('the follow-up paper gets the numbers in its text, its figure and its macros', async () => {
  const note = project({});
  await note.chatter('init', '--minimal');
  addSquareWave(note);
  expect((await note.run()).stderr).not.toContain('warning');
  expect(note.read('data/scan.csv')).toMatch(/^10,0\.6170/m);
  expect(note.read('data/square.csv')).toMatch(/^10,0\.617(7[0-4]|6[5-9])\d*,0\.999(6[0-4]|5[5-9])/m);
  expect(note.read('data/square.tex')).toContain('{\\squareCost}{\\ensuremath{0.6177}}');
  expect(note.read('figures/scan.svg')).toContain('square wave');
});
