// The columns and keys that release 2 added to its tables must open in every later one. Never update the samples.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import errors from '../../scripts/errors.ts';
import refinementFigure from '../../scripts/figures/refinement.ts';
import budgetFigure from '../../scripts/figures/switching-budget.ts';
import { solveOptimal } from '../../src/index.ts';
import { decode } from '../../src/pipeline/codec/codec.ts';

const stored = (name) =>
  decode(name, readFileSync(new URL(`../fixtures/release-2/${name}`, import.meta.url)));
const print = { width: 86, fontSize: 8 };
/** The case of the samples with grids that did not converge. */
const south = { delta: 2, initial: [0, 0.1, -1] };
const optimal = solveOptimal(south);

test('runs with a grid that did not converge are replayed without it', async () => {
  const [runs, controls] = ['runs', 'controls'].map((name) => stored(`series/direct-${name}.csv`));
  const { convergence } = await errors({ params: south, inputs: { optimal, runs, controls } });
  expect(runs.map(({ converged }) => converged)).toEqual([true, false]);
  expect(convergence).toMatchObject([{ steps: 10, cost: expect.closeTo(1.26330712242, 10) }]);
});

test("a refinement's figure names the grids that did not converge", async () => {
  const [convergence, tail, fit] = ['.csv', '-control.csv', '-fit.json'].map((end) =>
    stored(`series/refinement${end}`),
  );
  const { figure } = await refinementFigure({ params: print, inputs: { optimal, convergence, tail, fit } });
  expect(figure.description).toMatch(/25,?600.*102,?400/);
});

test("a budget's figure says that its last pulse is cheaper", async () => {
  const budgets = [stored('series/switching-budget-6.csv')];
  const { figure } = await budgetFigure({ params: { ...print, deltas: [6] }, inputs: { budgets } });
  expect(figure.description).toContain('cheaper');
});

test('the claims keep each verdict and each kind of difference', () => {
  expect(stored('claims.csv').map(({ verdict, difference }) => [verdict, difference])).toEqual([
    ['disagrees', 'slip'],
    ['agrees', null],
    ['agrees in part', null],
    ['not checked', null],
    ['disagrees', 'result'],
  ]);
});
