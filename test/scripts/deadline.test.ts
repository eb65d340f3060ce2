// The stage and the figure of extra-deadline.
import { describe, expect, test } from 'vitest';
import deadline from '../../scripts/deadline.ts';
import fastestStage from '../../scripts/fastest.ts';
import deadlineFigure from '../../scripts/figures/deadline.ts';
import { solveByDeadline } from '../../src/index.ts';
import { COLORS } from '../../src/figure/charts/theme.ts';
import reference from '../fixtures/deadline.json';
import { expectFaithful } from './figures/captions.ts';
import { layersOf, panelsOf, stored } from './figures/support.ts';

const drawn = (inputs, width = 178) => deadlineFigure({ params: { width, fontSize: 8 }, inputs }).figure;
const tablesOf = (delta, initial) => deadline({ params: { delta, initial }, inputs: {} });

describe("the paper's case", () => {
  const [summary, costs, controls] = ['.json', '-costs.csv', '-controls.csv'].map((end) =>
    stored(`deadline${end}`),
  );
  const figure = drawn({ summary, costs, controls });

  test("has the reference's fastest pulse, and says what it costs", () => {
    const [fastest] = reference.cases;
    expect(summary.leastTime).toBeCloseTo(Number(fastest.finalTime), 10);
    expect(summary.fastestCost).toBeCloseTo(Number(fastest.cost), 10);
    const arcs = controls.filter(({ pulse }) => pulse === 1);
    expect(arcs.slice(1).map(({ time }, i) => [arcs[i].control, time - arcs[i].time])).toEqual(
      fastest.arcs.map(([control, length]) => [control, expect.closeTo(Number(length), 7)]),
    );
    expect(figure.description).toContain(
      "with 8 switchings. It saves 3.9% of the optimum's time, and costs 0.045% more.",
    );
    expectFaithful(figure, 10);
  });

  test('shows the price against Δ in a last panel, and does without it in a pipeline that lacks the table', () => {
    const whole = drawn({ summary, costs, controls, fastest: stored('deadline-fastest.csv') });
    expect([panelsOf(whole).length, panelsOf(figure).length]).toEqual([6, 5]);
    expect(whole.description).toMatch(/\(f\) .* to 14% at Δ = 1\.75/);
    expect(figure.description).not.toContain('(f)');
  });

  test('has rings for 8, 9 and 10 switchings, and they and the dots are on the curve that solve gives', () => {
    const rings = costs.filter(({ kind }) => kind === 'budget');
    expect(rings.map(({ switchings }) => switchings)).toEqual([8, 9, 10]);
    const dots = costs.filter(({ kind }, index) => kind === 'curve' && index % 10 === 0);
    for (const { finalTime, excess } of [...rings, ...dots]) {
      const solved = solveByDeadline({ ...summary, deadline: finalTime });
      // The smallest excesses are stored with two digits.
      expect(solved.excess / excess).toBeCloseTo(1, excess > 1e-9 ? 2 : 1);
    }
  });

  test('draws each control in the colour of its point', () => {
    const panels = panelsOf(figure);
    const dots = layersOf(panels[4]).filter(({ mark }) => mark.type === 'point');
    for (const [index, { timeSaved, switchings }] of costs.filter(({ kind }) => kind === 'shown').entries()) {
      expect(panels[index].title).toContain(`: ${switchings} switchings`);
      const { mark } = dots.find(({ rows }) => rows.some(({ x }) => x === timeSaved));
      expect(layersOf(panels[index])[0].mark.color).toBe(mark.color);
    }
    expect(layersOf(panels[3])[0].mark.color).toBe(COLORS.black);
  });
});

test.each([
  [0.5, [1, 0, 0], /singular arc/, /rings/],
  [1, [1, 0, 0], /with 0 switchings/, /rings/],
  [2, [0.6, 0, -0.8], /from \(−0.6, 0, 0.8\)\. A deadline needs a northern start/, /singular/],
  [3, [1e-5, 1e-3, 1], /rings/, /northern/],
])(
  'for Δ = %d from %j the excess falls with the time, and the caption fits',
  (delta, initial, said, unsaid) => {
    const tables = tablesOf(delta, initial);
    const curve = tables.costs
      .filter(({ kind }) => kind !== 'budget')
      .sort((a, b) => a.finalTime - b.finalTime);
    expect(curve.length).toBeGreaterThan(20);
    expect(curve.filter(({ guaranteed }) => !guaranteed)).toEqual([]);
    expect(curve.map(({ excess }) => excess)).toEqual(
      curve.map(({ excess }) => excess).sort((a, b) => b - a),
    );
    const figure = drawn(tables, 86);
    expectFaithful(figure, delta);
    expect(figure.description).toMatch(said);
    expect(figure.description).not.toMatch(unsaid);
  },
);

test("the price against Δ is the reference's, and nothing from the target", () => {
  const { relativeExcess } = stored('deadline-fastest.csv').find(({ delta }) => delta === 10);
  expect(relativeExcess).toBeCloseTo(reference.cases[0].cost / 0.617000596085 - 1, 7);
  expect(fastestStage({ params: { initial: [0, 0, -1] } }).excess).toEqual([]);
});

test.each([1, -1])('from (0, 0, %d) there is nothing to draw', (x3) => {
  expect(drawn(tablesOf(10, [0, 0, x3])).description).toMatch(/^The start is the target/);
});
