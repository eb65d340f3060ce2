import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { expect, test } from 'vitest';
import { cli } from '../support/command.ts';
import { project, snapshot } from '../support/project.ts';

test('a kill in the middle of writing leaves every output whole, and the next run tidies up', async () => {
  const own = project({
    'pipeline.yaml': `version: 1\nparameters: { letter: a, files: [${[...Array(40).keys()]}] }
stages: { big: { script: ./big.ts, params: { letter: '\${letter}' }, outputs: { texts: 'data/\${files}.txt' } } }`,
    'big.ts': 'export default ({ params }) => ({ texts: Array(40).fill(params.letter.repeat(1e6)) });',
  });
  await own.run();
  const child = spawn(process.execPath, [cli, 'run', '--set', 'letter=b'], {
    cwd: own.folder,
    stdio: 'ignore',
  });
  const watcher = watch(own.path('data'), () => child.kill('SIGKILL'));
  await once(child, 'exit');
  watcher.close();
  const isWhole = (letters) => (text) => letters.some((letter) => text === letter.repeat(1e6));
  const texts = Object.values(snapshot(own.path('data'), /json|tmp$/));
  expect(texts.filter(isWhole(['a', 'b']))).toHaveLength(40);

  expect((await own.run('--set', 'letter=b')).ran).toEqual([]);
  expect(Object.values(snapshot(own.path('data'), /json$/)).map(isWhole(['b']))).toEqual(
    Array(40).fill(true),
  );
});
