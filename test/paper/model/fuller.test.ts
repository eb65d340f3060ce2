import { describe, expect, it } from 'vitest';
import {
  ALPHA,
  XI,
  fullerAdvance,
  fullerArcCost,
  fullerCost,
  solveFuller,
  type Point,
} from '../../../src/paper/model/fuller.ts';

describe("Fuller's problem", () => {
  it('has the constants that multi-precision arithmetic gives', () => {
    expect(XI).toBeCloseTo(0.4446235601859374, 15);
    expect(ALPHA).toBeCloseTo(4.130159949720858, 14);
    expect(fullerCost(1)).toBeCloseTo(0.03515907225714919, 15);
    expect(fullerCost(-2) / fullerCost(1)).toBeCloseTo(32, 12);
  });

  it('gives the time and cost of the standard example, from (0,1)', () => {
    const { cost, finalTime } = solveFuller([0, 1], 1);
    expect(finalTime).toBeCloseTo(2.91993246, 8);
    expect(cost).toBeCloseTo(0.26839383057, 11);
  });

  it.each<[Point]>([[[0, 1]], [[1, 0]], [[-2, 0.5]], [[-0.1, 3]], [[-XI, 1]]])(
    'has arcs from %j that join up and add up',
    (initial) => {
      const { cost, finalTime, arcs } = solveFuller(initial, 30);
      arcs.slice(1).forEach((next, n) => {
        const [x, y] = fullerAdvance(arcs[n].start, arcs[n].control, arcs[n].duration);
        expect(x / next.start[0]).toBeCloseTo(1, 10);
        expect(y / next.start[1]).toBeCloseTo(1, 10);
        expect(next.control).toBe(-arcs[n].control);
      });
      const sum = (values: number[]) => values.reduce((a, b) => a + b);
      expect(sum(arcs.map(({ duration }) => duration))).toBeCloseTo(finalTime, 12);
      expect(sum(arcs.map((arc) => fullerArcCost(arc.start, arc.control, arc.duration))) / cost).toBeCloseTo(
        1,
        12,
      );
    },
  );

  it('costs more if the first switching is moved', () => {
    const { cost, arcs } = solveFuller([0, 1], 1);
    const { start, control, duration } = arcs[0];
    const late = duration + 0.05;
    const rest = solveFuller(fullerAdvance(start, control, late), 1);
    expect(fullerArcCost(start, control, late) + rest.cost).toBeGreaterThan(cost);
  });
});
