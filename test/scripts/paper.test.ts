// The paper's pipeline from end to end.
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chatter, root } from '../support/command.ts';
import { project } from '../support/project.ts';
import { FIGURES, expectOptimum, json, manifest, read, rows, smallestText } from './outputs.ts';

describe('the committed outputs', () => {
  test('are what the code gives', async () => {
    const { exitCode, stdout } = await chatter(root, 'verify');
    expect(exitCode, stdout).toBe(0);
  });

  test('have the reference optimum and the reference objectives', () => {
    expectOptimum(root, 10, [0, 1, 0]);
    const { runs } = json('test/fixtures/direct.json');
    for (const [scheme, file] of [
      ['exact', 'data/convergence.csv'],
      ['midpoint', 'data/convergence-midpoint.csv'],
    ]) {
      expect(rows(file)).toHaveLength(15);
      for (const { steps, objective } of rows(file)) {
        const reference = runs.find((run) => run.scheme === scheme && run.steps === steps);
        if (scheme === 'exact' || reference)
          expect(Math.abs(objective - reference.objective)).toBeLessThan(1e-10);
      }
    }
  });

  test("start Fuller's approximation on the optimum, and bring it to the target at nearly the same time", () => {
    const approximation = rows('data/fuller-approximation.csv');
    const { time, x1, x2 } = approximation[0];
    expect(rows('data/trajectory.csv')).toContainEqual(
      expect.objectContaining({ time, x1: expect.closeTo(x1, 11), x2 }),
    );
    const end = approximation.at(-1);
    expect(Math.hypot(end.x1, end.x2)).toBeLessThan(1e-3 * Math.hypot(x1, x2));
    expect(Math.abs((end.time - time) / (json('data/optimal.json').finalTime - time) - 1)).toBeLessThan(0.1);
  });

  test('are all in the data package, with their hashes and a meaning for every column', () => {
    expect(
      manifest.resources
        .map(({ path }) => path)
        .concat('datapackage.json')
        .sort(),
    ).toEqual(readdirSync(join(root, 'data')).sort());
    for (const { path, hash, description, schema } of manifest.resources) {
      expect(hash).toBe(
        `sha256:${createHash('sha256')
          .update(read(`data/${path}`))
          .digest('hex')}`,
      );
      expect(description).not.toMatch(/^Written by/);
      for (const field of schema?.fields ?? [])
        expect(field.description, `${path} ${field.name}`).toBeTruthy();
    }
    expect(
      FIGURES.flatMap((name) => ['pdf', 'png', 'svg', 'vl.json'].map((ending) => `${name}.${ending}`)).sort(),
    ).toEqual(
      readdirSync(join(root, 'figures'))
        .map((name) => `figures/${name}`)
        .sort(),
    );
  });

  test.each(FIGURES)('have %s fit for print and for review', (name) => {
    const { usermeta } = json(`${name}.vl.json`);
    expect(read(`${name}.png`).readUInt32BE(16)).toBe(Math.ceil((usermeta.widthMm / 25.4) * 300));
    const pdf = read(`${name}.pdf`).toString('latin1');
    expect(pdf).toContain('/FontFile2');
    expect(pdf).not.toMatch(/\/Type3|\/Subtype \/Image|Helvetica/);
    const svg = read(`${name}.svg`)
      .toString()
      .replace(/<style>.*<\/style>/s, '');
    expect(smallestText(svg)).toBeGreaterThanOrEqual(7);
    expect(svg).not.toMatch(/\d\.\d{3,}[,LMZ]|NaN|undefined|_\{|\de-\d/);
    expect(svg.replace(/<text.*<\/text>/g, '<text/>')).not.toMatch(/>.*</);
  });
});

test('width and font size are parameters', async () => {
  const own = project({});
  await own.run('fig1-self-similarity', '--set', 'figures.width=127', '--set', 'figures.fontSize=11');
  const svg = own.read('figures/fig1-self-similarity.svg');
  expect(svg).toContain('width="360pt"');
  expect(smallestText(svg)).toBe(11);
});
