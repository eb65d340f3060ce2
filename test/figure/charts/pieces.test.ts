import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logRange, positionEncoding } from '../../../src/figure/charts/axis.ts';
import { steps } from '../../../src/figure/charts/control.ts';
import { numberLabel } from '../../../src/figure/charts/notation.ts';
import { clip, simplify } from '../../../src/figure/charts/polyline.ts';
import { FROM_ABOVE, project, viewFrom } from '../../../src/figure/charts/sphere.ts';
import { uniformPulse } from '../../../src/base/pulse.ts';

const seeded = { seed: 13868, numRuns: 300 };

test('every axis gets at least two ticks within its range, with distinct labels and no e-notation', () => {
  const power = fc.integer({ min: -15, max: 9 });
  const [offset, length] = [fc.integer({ min: -300, max: 300 }), fc.integer({ min: 10, max: 99 })];
  fc.assert(
    fc.property(
      power,
      offset,
      length,
      fc.integer({ min: 4, max: 60 }),
      fc.boolean(),
      (n, from, span, room, log) => {
        const range = log
          ? logRange([span * 10 ** n, 10 ** (from / 30)])
          : [from * 10 ** n, (from + span) * 10 ** n];
        const { labelExpr } = positionEncoding('x', { title: 't', range, log }, log ? room + 8 : room).axis;
        const labels = JSON.parse(labelExpr.split('[indexof')[0]);
        const values = JSON.parse(/indexof\((.*), datum/.exec(labelExpr)[1]);
        const slack = 1e-6 * (range[1] - range[0]);
        expect(values.length).toBeGreaterThanOrEqual(2);
        expect(values.every((value) => value >= range[0] - slack && value <= range[1] + slack)).toBe(true);
        expect(new Set(labels).size).toBe(values.length);
        expect(labels.join()).not.toMatch(/e|-/);
      },
    ),
    seeded,
  );
});

test('numbers are printed with real minus signs and powers', () => {
  expect([-0.5, 5.3929e-4, 1e-9, -2.5e12].map((x) => numberLabel(x))).toEqual([
    '−0.5',
    '5.3929 × 10⁻⁴',
    '10⁻⁹',
    '−2.5 × 10¹²',
  ]);
});

test('a curve that leaves a window and comes back is cut at the edges', () => {
  const points = [
    [-1, 0.5],
    [0.5, 0.5],
    [0.5, 3],
    [0.75, 3],
    [0.75, 0.5],
  ];
  const pieces = clip(points, { x: [0, 1], y: [0, 1] }).map((piece) =>
    piece.flat().map((x) => Number(x.toFixed(12))),
  );
  expect(pieces).toEqual([
    [0, 0.5, 0.5, 0.5, 0.5, 1],
    [0.75, 1, 0.75, 0.5],
  ]);
});

test('a simplified circle has fewer points, and strays from the circle by less than a pixel shows', () => {
  const circle = Array.from({ length: 5001 }, (_, i) => [100 * Math.cos(i / 800), 100 * Math.sin(i / 800)]);
  const kept = simplify(circle, (point) => point);
  expect(kept.length).toBeLessThan(400);
  const sags = kept.slice(1).map(([x, y], i) => 100 - Math.hypot((x + kept[i][0]) / 2, (y + kept[i][1]) / 2));
  expect(Math.max(...sags)).toBeLessThan(0.026);
});

test('a million steps are drawn with few points, as jumps, and a lone spike survives', () => {
  const controls = Float64Array.from({ length: 1e6 }, (_, k) => (k === 654_321 ? 0.9 : k < 5e5 ? -1 : 0));
  const frame = { width: 200, height: 100, fontSize: 8, x: { range: [0, 1] }, y: { range: [-1, 1] } };
  const [{ data }] = steps(uniformPulse(controls, 1), { color: 'black' })(frame);
  expect(data.values.length).toBeLessThan(100);
  expect(Math.max(...data.values.map(({ y }) => y))).toBe(0.9);
  expect(data.values.slice(1).every(({ x, y }, i) => x === data.values[i].x || y === data.values[i].y)).toBe(
    true,
  );
});

test('the sphere is not seen in a mirror', () => {
  expect(project(FROM_ABOVE, [0.6, 0.8, 0])).toEqual([0.6, 0.8]);
  // From the x₁ axis, with x₃ up, a right-handed x₂ points to the right.
  expect(project(viewFrom(0, 0), [0, 0.6, 0.8])).toEqual([0.6, 0.8]);
});
