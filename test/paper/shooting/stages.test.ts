import { expect, it } from 'vitest';
import * as budget from '../../../scripts/budget.ts';
import * as curve from '../../../scripts/curve.ts';
import * as shoot from '../../../scripts/shoot.ts';
import * as synthesis from '../../../scripts/synthesis.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { expectNear } from './support.ts';

it.each(Object.entries({ shoot, curve, synthesis, budget }))(
  'the %s stage describes every column, and gives finite numbers',
  async (_, script) => {
    for (const params of [PAPER, { delta: 0.5, initial: [1, 0, 0] }, { delta: 3, initial: [0, 0, 1] }]) {
      const outputs = await script.default({ params, inputs: {} });
      expect(Object.keys(outputs)).toEqual(Object.keys(script.about));
      expect(JSON.stringify(outputs)).not.toMatch(/(?<!"ended":)null/);
      for (const [name, rows] of Object.entries(outputs)) {
        if (!Array.isArray(rows) || rows.length === 0) continue;
        expect(Object.keys(rows[0]).sort()).toEqual(Object.keys(script.about[name].columns!).sort());
        expect(rows.length).toBeLessThan(2500);
      }
    }
  },
);

it('the shooting stage writes rounding as zero, and keeps what is small but real', async () => {
  const { optimal, trajectory } = await shoot.default({
    params: { delta: 0.5, initial: [1, 0, 0] },
    inputs: {},
  });
  expect(optimal.switchings[0].state[2]).toBe(0);
  expect(optimal.switchings.at(-1)!.state[0]).not.toBe(0);
  expect(trajectory.at(-10)!.phi).not.toBe(0);
});

it('the budget stage goes from the fewest switchings as far as doubles resolve the excess', async () => {
  const { budget: rows } = await budget.default({ params: PAPER, inputs: {} });
  expect(rows.map(({ switchings }) => switchings)).toEqual([8, 9, 10, 11]);
  // Ipopt's costs less the multi-precision optimum.
  [1.8023227706e-5, 1.7897626e-8, 1.5106e-11, 1.6e-14].forEach((excess, n) =>
    expectNear(rows[n].excess, excess, 3e-6 * excess + 1e-14),
  );
  expect(rows[3].excess).toBe(1e-14);
  expect(rows.map(({ ended }) => ended)).toEqual([null, null, null, 'precision']);
});

it.each([
  [1, [1, 0, 0], { length: 12, ended: 'rows', sign: 1 }],
  [0.5, [0, 0, -1], { length: 6, ended: 'cheaper', sign: -1 }],
  [10, [0, 0, 1], { length: 1, ended: 'precision', sign: 0 }],
  [10, [1e-12, 0, 1], { length: 1, ended: 'precision', sign: 0 }],
])('the budget for Δ = %s from %j says why it ends', async (delta, initial, expected) => {
  const { budget: rows } = await budget.default({ params: { delta, initial }, inputs: {} });
  const { ended, excess } = rows.at(-1)!;
  expect({ length: rows.length, ended, sign: Math.sign(excess) }).toEqual(expected);
});

it('the budget is empty, and no failure, where the southern search is refused', async () => {
  const params = { delta: 100, initial: [0, 0, -1] };
  expect(await budget.default({ params, inputs: {} })).toEqual({ budget: [] });
});
