// A command's stage, which reads a pattern and writes a table, a picture and another binary file, under review.
import { createHash } from 'node:crypto';
import { createCanvas } from 'canvas';
import { expect, test } from 'vitest';
import { committed } from './support.ts';

function png(column) {
  const surface = createCanvas(20, 10);
  surface.getContext('2d').fillRect(column, 0, 5, 10);
  return surface.toBuffer('image/png');
}

const FIT = `const fs = require('fs');
const mean = process.argv[2] * fs.readdirSync('raw').reduce((sum, name) => sum + +fs.readFileSync('raw/' + name, 'utf8'), 0);
fs.writeFileSync('data/fit.csv', 'n,mean\\n1,' + mean + '\\n');
fs.writeFileSync('data/fit.npy', new Float64Array([mean]));
fs.copyFileSync('sketch.png', 'figures/fit.png');`;

test('verify, diff and cite know what a command has read and written', async () => {
  const own = await committed({
    'pipeline.yaml': `version: 1
parameters: { gain: 2 }
stages:
  fit:
    cmd: node fit.cjs \${gain}
    inputs: { runs: raw/*.txt, sketch: sketch.png }
    outputs: { fit: data/fit.csv, array: data/fit.npy, picture: figures/fit.png }
`,
    'fit.cjs': FIT,
    'raw/a.txt': '1e-24',
    'sketch.png': png(0),
  });
  expect((await own.chatter('verify', '--exact')).exitCode).toBe(0);
  expect((await own.chatter('diff')).exitCode).toBe(0);
  const [, array] = JSON.parse(own.read('data/datapackage.json')).resources;
  expect([array.mediatype, array.encoding]).toEqual(['application/octet-stream', undefined]);

  own.write('raw/b.txt', '1e-24');
  own.write('sketch.png', png(10));
  expect((await own.chatter('verify')).stdout).toMatch(
    /differs: data\/fit\.csv\n.*2e-24 → 4e-24.*\ndiffers: data\/fit\.npy\n.*binary.*\ndiffers: figures\/fit\.png\n.*50%/,
  );
  await own.run();
  expect((await own.chatter('diff')).stdout).toMatch(
    /figure figures\/fit\.png: 50% of the pixels changed\n.*mean: 2e-24 → 4e-24.*fit\.npy\n {2}a binary file/s,
  );

  const { stdout, stderr } = await own.chatter('cite', 'figures/fit.png');
  expect(stderr).not.toContain('stale');
  expect(stdout).toMatch(/gain=2, cmd=``node fit\.cjs /);
  for (const file of ['raw/a.txt', 'raw/b.txt', 'fit.cjs']) {
    const hash = createHash('sha256').update(own.read(file)).digest('hex');
    expect(stdout.replaceAll(' ', '')).toContain(`${file}(SHA-256${hash})`);
  }
});
