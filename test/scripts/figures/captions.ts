// Each caption against facts about its case that are known without it, and against what its figure draws.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COLORS } from '../../../src/figure/charts/theme.ts';
import { CURRENT, RELEASED, figuresOf, layersOf, panelsOf, piecesInZoom } from './support.ts';

/** The figures that depend on Δ and the start. */
const OF_THE_CASE = [
  'fig1-self-similarity',
  'fig2-trajectory',
  'fig3-control',
  'fig5-direct-controls',
  'fig8-fuller-vs-quantum',
  'fig9-convergence',
  'extra-refinement',
];
const [FIG1, FIG2, FIG3, FIG5, FIG8, FIG9, REFINEMENT] = OF_THE_CASE;

const FEW = { 'direct.steps': [30], 'refinement.steps': [30, 60] };

// The times are those of test/fixtures/optimal.json. As Δ grows, the final time from the equator tends to π²/4.
export const CASES = {
  "the paper's case": { set: { 'refinement.steps': [400, 1600, 3200] }, time: '2.584', converges: true },
  'the released pipeline': { set: {}, file: RELEASED, time: '2.584' },
  'a singular arc': { set: { delta: 1, initial: [1, 0, 0] }, wait: 'from t = 0 to 0.506', converges: true },
  'Δ = 0.5': { set: { delta: 0.5, ...FEW } },
  'Δ = 0.05': { set: { delta: 0.05, ...FEW } },
  'Δ = 1000': { set: { delta: 1000, ...FEW }, time: '2.469', dense: true, misses: true, coarse: true },
  'a start in the north': { set: { initial: [0.6, 0, 0.8], ...FEW }, time: '1.13' },
  'a start near the target': { set: { initial: [1e-6, 1e-6, 1], ...FEW }, coincide: true },
  'a start too near the target': { set: { initial: [0, 1e-9, 1], ...FEW }, empty: /so near the target/ },
  'a start at the target': { set: { initial: [0, 0, 1], ...FEW }, empty: /start is the target/ },
  'the south pole': { set: { delta: 2, initial: [0, 0, -1], ...FEW }, south: true },
  'a start in the south': { set: { delta: 2, initial: [0.6, 0, -0.8], ...FEW }, file: RELEASED, south: true },
  'too short a time': { set: { 'direct.finalTime': 1 }, cheaper: true, misses: true },
  'a single grid': { set: { 'direct.steps': [50], 'refinement.steps': [50] } },
};

const tagsIn = (text) => [...new Set(text.match(/\([a-l]\)/g))];

/** The caption is well formed and names the case. Its tags, colours and band are drawn, and all lies within the axes. */
export function expectFaithful(spec, delta) {
  const { description } = spec;
  expect(description).not.toMatch(/NaN|undefined|null|Infinity|false|\de[-+]\d| {2}| [,.]|\$/);
  expect(description).toContain(`Δ = ${delta} from (`);

  const panels = panelsOf(spec);
  const tags = tagsIn(panels.map(({ title }) => title).join());
  const named = tagsIn(description.replace('(a)–(c)', '(a) (b) (c)'));
  expect(named).toEqual(tags);
  for (const panel of panels) expect(layersOf(panel).length).toBeGreaterThan(0);

  const layers = panels.flatMap((panel) => layersOf(panel));
  const outside = layers.flatMap(({ rows, x, y }) => {
    const isOut = (value, [min, max]) => !(Math.abs(value - (min + max) / 2) <= 0.500001 * (max - min));
    return rows.filter((row) => isOut(row.x, x) || isOut(row.x2 ?? row.x, x) || isOut(row.y, y));
  });
  expect(outside).toEqual([]);
  const inks = layers.map(({ mark }) => mark.color ?? mark.fill);
  for (const color of description.match(/\b(black|blue|red|green)\b/g) ?? [])
    expect(inks).toContain(COLORS[color]);
  const hasBand = layers.some(({ mark }) => mark.interpolate === 'linear-closed' && mark.opacity < 1);
  expect(description.includes('light band')).toBe(hasBand);
}

/** These run with every change, and the others with the slow suites. */
export const QUICK_CASES = [
  'the released pipeline',
  'a start in the south',
  'a start at the target',
  'too short a time',
];

export const describeCases = (names) => describe.each(names)('for %s', (name) => testCase(CASES[name]));

function testCase({ set, file = CURRENT, ...facts }) {
  const figure = figuresOf(set, file);
  const caption = async (name) => (await figure(name)).description;

  test.each(OF_THE_CASE)('%s draws what its caption names, within its axes', async (name) => {
    expectFaithful(await figure(name), set.delta ?? 10);
  });

  test('only a northern start has an optimum', async () => {
    for (const name of [FIG1, FIG3, FIG5, FIG8, FIG9, REFINEMENT]) {
      const words = JSON.stringify(await figure(name));
      expect(/\boptim(al|um)\b/i.test(words), name).toBe(!facts.south && !facts.empty);
      expect(/best \w+ found/.test(words), name).toBe(!!facts.south);
    }
    expect(await caption(FIG2)).toMatch(
      facts.south ? /^The best trajectory found/ : /^The optimal|no trajectory/,
    );
  });

  if (facts.empty) {
    test('the figures of the control say why they are empty', async () => {
      for (const name of [FIG1, FIG3, FIG5, FIG8, FIG9, REFINEMENT]) {
        expect(await caption(name)).toMatch(facts.empty);
        expect(layersOf(await figure(name)).map(({ mark }) => mark.type)).toEqual(['text']);
      }
    });
    return;
  }

  test('the final time, a singular arc and a band are named just where there is one', async () => {
    if (facts.time) expect(await caption(FIG1)).toContain(`final time ${facts.time}.`);
    for (const name of [FIG1, FIG2, FIG3, FIG5]) {
      expect(/singular arc, (.*?), the/.exec(await caption(name))?.[1], name).toBe(facts.wait);
    }
    const inks = layersOf(panelsOf(await figure(FIG2))[0]).map(({ mark }) => mark);
    expect(inks.some(({ color, strokeWidth }) => color === COLORS.green && strokeWidth > 2)).toBe(
      !!facts.wait,
    );
    for (const name of [FIG1, FIG3]) expect((await caption(name)).includes('band'), name).toBe(!!facts.dense);
  });

  test("Figure 1's magnifications and ratios are those that a ruler finds", async () => {
    const spec = await figure(FIG1);
    const [whole, first, second] = panelsOf(spec).map((panel) => layersOf(panel).at(-1));
    const span = ({ x }) => x[1] - x[0];
    const ratio = ({ rows }) => {
      const [, a, b, c] = new Set(rows.map(({ x }) => x));
      return (b - a) / (c - b);
    };
    const said =
      /magnified ([\d.]+) times.*α² = ([\d.]+) times.* is ([\d.]+) times.* and ([\d.]+) times/.exec(
        spec.description,
      );
    const measured = [span(whole) / span(first), span(first) / span(second), ratio(first), ratio(second)];
    for (const [i, value] of measured.entries()) expect(Number(said[i + 1]) / value).toBeCloseTo(1, 2);
  });

  test('Figure 3 shows Φ change sign with the control, far from flat, all through its second panel', async () => {
    const layers = layersOf(panelsOf(await figure(FIG3))[1]);
    const [phi, control] = [COLORS.blue, COLORS.black].map((ink) =>
      layers.find(({ mark }) => mark.color === ink),
    );
    const jumps = control.rows.filter(({ y }, i) => i > 0 && y !== control.rows[i - 1].y).map(({ x }) => x);
    expect(jumps.length).toBeGreaterThanOrEqual(6);
    for (let i = 1; i < jumps.length; i++) {
      const sign = control.rows.findLast(({ x }) => x === jumps[i - 1]).y;
      const arc = phi.rows
        .filter(({ x }) => x < jumps[i - 1] && x > jumps[i])
        .map(({ y }) => (sign * y) / phi.y[1]);
      expect(Math.min(...arc)).toBeGreaterThan(0);
      expect(Math.max(...arc)).toBeGreaterThan(0.3);
    }
  });

  test('the direct method is said to converge, to be cheaper or to miss only if it does', async () => {
    const [finer, coarser] = [await caption(REFINEMENT), await caption(FIG9)];
    expect(finer.includes('converges')).toBe(!!facts.converges);
    if (facts.misses) expect(finer).toMatch(/misses the target by (0\.[1-9]|1)/);
    if (facts.converges) expect(finer).not.toMatch(/misses|costs less/);
    if (!facts.cheaper) return;
    expect(finer).toMatch(/costs less for every N.*fixed time, 1, is shorter/);
    expect(coarser).toContain('below C₀ in every run');
    const rings = layersOf(panelsOf(await figure(REFINEMENT))[0]).find(({ mark }) => mark.type === 'point');
    expect(rings.rows.map(({ x }) => x)).toEqual([100, 400, 1600]);
  });

  test('steps that are too long, and a path that the other hides, are named', async () => {
    for (const name of [FIG5, FIG9, REFINEMENT])
      expect((await caption(name)).includes('longer than 1/Δ'), name).toBe(!!facts.coarse);
    expect((await caption(FIG8)).includes('hides the dashed')).toBe(!!facts.coincide);
  });

  test("each path enters Figure 8's zoom once, and stays", async () => {
    expect(piecesInZoom(await figure(FIG8))).toEqual([1, 1]);
  });
}

export async function expectFaithfulAnywhere(numRuns) {
  const exponent = (min, max) =>
    fc
      .integer({ min: 10 * min, max: 10 * max })
      .map((n) => Number(Math.exp((Math.LN10 * n) / 10).toPrecision(2)));
  const angle = fc.integer({ min: 0, max: 628 }).map((n) => n / 100);
  const property = fc.asyncProperty(
    exponent(-1.3, 2),
    fc.oneof(exponent(-8, 0), exponent(-0.5, 2)),
    angle,
    async (delta, size, turn) => {
      const figure = figuresOf({ delta, initial: [size * Math.cos(turn), size * Math.sin(turn), 1] });
      for (const name of [FIG1, FIG2, FIG3, FIG8]) expectFaithful(await figure(name), delta);
      const last = await figure(FIG8);
      if (last.vconcat) expect(piecesInZoom(last)).toEqual([1, 1]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns });
}
