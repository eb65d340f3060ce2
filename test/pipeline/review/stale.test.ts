import { expect, test } from 'vitest';
import { $ } from 'zx';
import { cli, root } from '../../support/command.ts';
import { committed } from './support.ts';

test('after an edit of the pipeline no command gives the all-clear, and make diff shows the change', async () => {
  const toy = await committed();
  expect((await toy.chatter('cite', 'data/total.json')).stderr).not.toContain('stale');
  toy.edit('pipeline.yaml', 'factor: 2', 'factor: 3');
  for (const args of [['diff'], ['report'], ['cite'], ['cite', 'data/total.json']]) {
    const { stdout, stderr } = await toy.chatter(...args);
    expect(stderr, args[0]).toMatch(/warning: the outputs are stale.*factor/s);
    expect(stdout).not.toContain('Nothing');
  }
  const verified = await toy.chatter('verify');
  expect(verified.stderr).toMatch(/made with factor=2\. `make all`/);
  expect(verified.stderr).not.toContain('--set');

  const chatter = `SET_UP=${process.execPath} ${cli}`;
  const make = (target) =>
    $({
      cwd: toy.folder,
      nothrow: true,
      quiet: true,
    })`make -s -f ${root}/Makefile ${target} ${chatter}`;
  toy.write('data/note.txt', 'by hand');
  const { stdout, stderr } = await make('diff');
  expect(stdout).toMatch(/^Changes since HEAD \(.*\)\nparameter factor: 2 → 3\n.*no failure\.\n$/s);
  expect(stderr).not.toContain('stale');

  await make('clean');
  expect(['.chatter/replaced', '.chatter/store', 'report.html'].filter(toy.has)).toEqual([
    '.chatter/replaced',
  ]);
  toy.write('report.html', 'mine');
  await make('clean');
  expect(toy.has('report.html')).toBe(true);
});
