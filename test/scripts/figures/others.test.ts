// The figures that have parameters of their own, the runs that are left out, and the layouts.
import { describe, expect, test } from 'vitest';
import convergence from '../../../scripts/figures/convergence.ts';
import refinement from '../../../scripts/figures/refinement.ts';
import switchingBudget from '../../../scripts/figures/switching-budget.ts';
import { COLORS } from '../../../src/figure/charts/theme.ts';
import { RELEASED, figuresOf, layersOf, panelsOf, piecesInZoom } from './support.ts';

const params = { width: 86, fontSize: 8 };
const paper = figuresOf({});
const inked = (view, color) => layersOf(view).filter(({ mark }) => mark.color === color);

test('Figure 4 says which curves reach the x₁ axis: those above the critical Δ = 1.2562', async () => {
  const caption = async (deltas) =>
    (await figuresOf({ 'curves.deltas': deltas })('fig4-switching-curves')).description;
  expect(await caption([10])).toMatch(/They meet it at \(±1, 0, 0\)\.$/);
  expect(await caption([1.25, 1.26])).toMatch(/Δ = 1.26 they meet it at .* Δ = 1.25 they meet it short of/);
});

test.each([
  [[1, 0, 0], 'with 100% in |1⟩ (black)'],
  [[0.6, 0, 0.8], 'with 36% in |1⟩ and 64% in |3⟩ (black)'],
  [[1, 1, 1], 'with about 33% in |1⟩, 33% in |2⟩ and 33% in |3⟩ (black)'],
  [[1e-6, 0, -1], 'with about 100% in |3⟩ (black)'],
])('Figure 6 gives the populations of %j', async (initial, words) => {
  expect((await figuresOf({ initial })('fig6-level-scheme')).description).toContain(words);
});

test('Figure 6 says what is left to do from −|3⟩', async () => {
  const caption = async (initial) => (await figuresOf({ initial })('fig6-level-scheme')).description;
  expect(await caption([0, 0, -1])).toContain('starts negative');
  expect(await caption([0, 0, 1])).not.toContain('negative');
});

test.each([
  [0, 1],
  [1, 0],
  [-3, 0.2],
  [-0.4446, 1],
  [-0.4447, 1],
  [1e-6, -1e6],
])("the trajectory from (%s, %s) enters Figure 7's zoom once, and stays", async (x, y) => {
  expect(piecesInZoom(await figuresOf({ 'fuller.initial': [x, y] })('fig7-fuller'))).toEqual([1]);
});

test('Figure 5 has one direct control a panel, with the optimum behind it in the zoom alone', async () => {
  const inks = panelsOf(await paper('fig5-direct-controls')).map((panel) =>
    layersOf(panel).flatMap(({ mark }) => (mark.type === 'line' ? mark.color : [])),
  );
  const direct = [[COLORS.black], [COLORS.red, COLORS.black]];
  expect(inks).toEqual([...direct, ...direct, ...direct, [COLORS.red], [COLORS.red]]);
});

test('the synthesis names a singular arc only if it draws one, which no trajectory overprints', async () => {
  const plain = await figuresOf({ 'synthesis.deltas': [10] })('extra-synthesis');
  expect(JSON.stringify(plain)).not.toContain('singular');
  const both = await paper('extra-synthesis');
  expect(both.description).toContain('For Δ = 0.5 two arcs of the equator are singular');
  const panel = panelsOf(both)[1];
  const [arcs] = inked(panel, COLORS.green);
  const radii = ({ rows }) =>
    rows.map(({ x, y }) => (Math.hypot(x, y) * panel.width) / (arcs.x[1] - arcs.x[0]));
  const [paths] = inked(panel, COLORS.black).filter(({ mark }) => mark.type === 'line');
  const gap = Math.min(...radii(arcs)) - Math.max(...radii(paths));
  expect(gap).toBeGreaterThan((0.99 * (arcs.mark.strokeWidth + paths.mark.strokeWidth)) / 2);
});

test.each(['fig5-direct-controls', 'extra-synthesis'])('%s stacks its cells in one column', async (name) => {
  const [wide, narrow] = [await paper(name), await figuresOf({ 'figures.pageWidth': 86 })(name)];
  expect([wide.columns, narrow.columns]).toEqual([2, 1]);
  expect(narrow.concat).toHaveLength(wide.concat.length);
});

describe('the budget', () => {
  const budgetOf = (settings, file) => figuresOf(settings, file)('extra-switching-budget');

  test('names its start, and draws the law α⁻⁵ that it follows', async () => {
    const spec = await budgetOf({ initial: [0.6, 0, 0.8] });
    expect(spec.description).toMatch(/from \(0.6, 0, 0.8\).*from the optimum.*double precision/);
    const [from, to] = inked(spec, COLORS.grey)[0].rows;
    expect(Math.log(from.y / to.y) / (to.x - from.x)).toBeCloseTo(5 * Math.log(4.13015994972086), 9);
  });

  test('claims no start and no optimum when the released pipeline gives it none', async () => {
    const { description } = await budgetOf({ initial: [0.6, 0, 0.8] }, RELEASED);
    expect(description).toContain('at most K switchings. It is measured from the best extremal found.');
  });

  test('has nothing to draw from the target', async () => {
    expect((await budgetOf({ initial: [0, 0, 1] })).description).toMatch(/optimum\. The start is the target/);
  });

  test('says of each series why it ends', async () => {
    const series = (ended, excess = 1e-4) => [
      { switchings: 2, excess: 1e-2 },
      { switchings: 4, excess, ended },
    ];
    const budgets = [series('rows'), series('precision', 1e-8), series('search'), series('cheaper', -1), []];
    const { figure } = await switchingBudget({
      params: { ...params, deltas: [1, 2, 3, 4, 5], initial: [0, 0, -1] },
      inputs: { budgets },
    });
    expect(figure.description.match(/Δ = \d the series [^.]*/g)).toEqual(
      [
        /1 .* limit on its length/,
        /2 .* double precision/,
        /3 .* search/,
        /4 .* cheaper/,
        /5 .* no pulse/,
      ].map((words) => expect.stringMatching(words)),
    );
    expect(figure.description).toContain('about 10, 1000 and 10 for Δ = 1, 2 and 3.');
    expect(figure.description).not.toContain('optimum');
  });
});

describe('runs that did not converge', () => {
  test('are named by Figure 9', async () => {
    const [optimal, rows] = [await paper('data/optimal.json'), await paper('data/convergence.csv')];
    const runs = [[{ steps: 40, converged: true }], [{ steps: 777, converged: false }]];
    const { figure } = await convergence({ params, inputs: { optimal, exact: rows, midpoint: rows, runs } });
    expect(figure.description).toContain('did not converge for N = 777 in');
  });

  test('are named by the refinement, even if no other is left', async () => {
    const optimal = await paper('data/optimal.json');
    const fit = { slope: null, intercept: null, steps: 0, unconverged: [100, 400] };
    const { figure } = await refinement({ params, inputs: { optimal, convergence: [], tail: [], fit } });
    expect(figure.description).toMatch(/has no result.*did not converge for N = 100 and 400/);
  });
});
