import { expect, test } from 'vitest';
import whyFigure from '../../scripts/figures/why.ts';
import why from '../../scripts/why.ts';
import { COLORS } from '../../src/figure/charts/theme.ts';
import { solveFuller } from '../../src/paper/model/fuller.ts';
import { layersOf, panelsOf } from './figures/support.ts';

const tables = why({ params: {}, inputs: {} });
const { stops, paths, scan } = tables;
const figureAt = (width) => whyFigure({ params: { width, fontSize: 8 }, inputs: tables }).figure;

/** Follows the braking rule in small steps, with no closed form. */
function simulated(xi) {
  const h = 2e-5;
  let [x, v, cost, overshoot] = [1, 0, 0, 0];
  for (let t = 0; t < 3.5; t += h) {
    const u = x + xi * v * Math.abs(v) > 0 ? -1 : 1;
    cost += h * x * (x + h * v);
    [x, v] = [x + h * (v + (h * u) / 2), v + h * u];
    overshoot = Math.max(overshoot, -x);
  }
  return { cost: expect.closeTo(cost, 4), overshoot: expect.closeTo(overshoot, 3) };
}

test("the fastest stop costs 23/30, and the cheapest is Fuller's optimum", () => {
  expect(stops.fastest).toMatchObject({ cost: expect.closeTo(23 / 30, 14), finalTime: 2, overshoot: 0 });
  const { cost, finalTime } = solveFuller([1, 0], 1);
  expect(stops.cheapest).toMatchObject({
    cost: expect.closeTo(cost, 14),
    finalTime: expect.closeTo(finalTime, 14),
  });
  for (const stop of scan) expect(stop.cost).toBeGreaterThan(stops.cheapest.cost);
});

test('the scan agrees with a cart that is simulated step by step', () => {
  for (const stop of scan.filter((_, k) => k % 11 === 0)) expect(stop).toMatchObject(simulated(stop.xi));
});

test('the gain and the price are the areas that the paths enclose', () => {
  const area = (sign) => {
    const heights = paths.map(({ fastest, cheapest }) => Math.max(0, sign * (fastest ** 2 - cheapest ** 2)));
    return paths
      .slice(1)
      .reduce((sum, { time }, k) => sum + ((time - paths[k].time) * (heights[k] + heights[k + 1])) / 2, 0);
  };
  expect(area(1) / stops.gain).toBeCloseTo(1, 2);
  expect(area(-1) / stops.price).toBeCloseTo(1, 2);
});

test('the zoom, turned upside down, has the shape of the whole stop', () => {
  const [, whole, , , zoom] = panelsOf(figureAt(178));
  const shapeOf = (panel, flipped) => {
    const { rows, x, y } = layersOf(panel).find(({ mark }) => mark.color === COLORS.blue);
    const points = rows.map((row) => [
      (row.x - x[0]) / (x[1] - x[0]),
      Math.abs(row.y - y[flipped]) / (y[1] - y[0]),
    ]);
    return [0.1, 0.3, 0.5, 0.7, 0.9].map((at) => {
      const k = points.findIndex(([part]) => part > at);
      const [[x0, y0], [x1, y1]] = points.slice(k - 1);
      return y0 + ((y1 - y0) * (at - x0)) / (x1 - x0);
    });
  };
  expect(shapeOf(zoom, 1)).toEqual(shapeOf(whole, 0).map((height) => expect.closeTo(height, 2)));
  expect(zoom.encoding.y.scale.reverse).toBe(true);
});

test('the caption gives α and α², and a narrow figure has one column', () => {
  expect(figureAt(178).description).toContain('17.06 times smaller and 4.13 times shorter');
  expect([178, 86].map((width) => figureAt(width).columns)).toEqual([2, 1]);
});
