import { describe, expect, it } from 'vitest';
import { mirror } from '../../../src/paper/shooting/circle.ts';
import { criticalDelta, junction } from '../../../src/paper/shooting/singular.ts';
import { solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { optimalTrajectory } from '../../../src/paper/shooting/trajectory.ts';
import { advance } from '../../../src/paper/model/three-level.ts';
import { addScaled, distance } from '../../../src/base/numerics/vector.ts';
import { expectNear, onSphere, propagateForward } from './support.ts';

const critical = criticalDelta();

describe('the critical Δ', () => {
  it('is 1.2562235', () => expectNear(critical, 1.2562235, 1e-7));

  it('is where the optimum from |1⟩ starts to wait, with no jump in its cost', () => {
    const from = (delta: number) => solveOptimal({ delta, initial: [1, 0, 0] });
    for (const gap of [1e-2, 1e-4, 1e-6]) {
      expect(from(critical - gap)).toMatchObject({ singular: true, firstControl: 0 });
      expect(from(critical + gap)).toMatchObject({ singular: false, firstControl: 1 });
      expect(solveOptimal({ delta: critical + gap, initial: [-1, 0, 0] }).firstControl).toBe(-1);
    }
    for (const gap of [1e-6, 1e-9, 1e-12, 1e-15, -1e-15, -1e-12, -1e-9, -1e-6]) {
      expectNear(from(critical + gap).cost, from(critical).cost, Math.abs(gap) + 1e-13);
      expect(propagateForward(from(critical + gap)).miss).toBeLessThan(1e-8);
    }
  });
});

it('just above Δ*, the southern part of the switching curve is not taken for the northern', () => {
  // Past the equator the curve turns back, and meets this start's circle a second time.
  const initial = [0.9999996895889058, 1.780043816448968e-7, 1.0606067232333891e-7];
  expect(solveOptimal({ delta: 1.3857723000283348, initial }).firstControl).toBe(-1);
});

describe('the junction', () => {
  it('is the cheapest point with Φ = Φ̇ = 0, and not another such as (−0.0182, 0.9998, 0)', () => {
    expect(distance(junction(1)!, [0.874688371, 0.484685726, 0])).toBeLessThan(1e-9);
    expect(distance(junction(0.5)!, [0.456126942, 0.889914722, 0])).toBeLessThan(1e-9);
    expect(solveOptimal({ delta: 1, initial: [-0.0182, 0.9998, 0] }).singular).toBe(false);
  });

  it('moves to (1,0,0) as Δ rises to Δ*, and is gone above it', () => {
    const heights = [0.05, 0.3, 1, 1.2, critical - 1e-4, critical - 1e-9].map((delta) => junction(delta)![1]);
    expect(heights).toEqual(heights.toSorted((a, b) => b - a));
    expectNear(heights[5] / heights[4], 1e-5, 1e-8);
    for (const delta of [critical + 1e-9, 1.9, 2, 1000]) expect(junction(delta)).toBeUndefined();
  });

  it.each([0.05, 0.5, 1.25])('is a start like any other for Δ = %s', (delta) => {
    const { switchings } = solveOptimal({ delta, initial: [1, 0, 0] });
    const solution = solveOptimal({ delta, initial: junction(delta)! });
    expect(solution).toMatchObject({ firstControl: 1, singular: false });
    expectNear(solution.finalTime, switchings[0].timeToGo, 1e-12);
  });
});

describe('beside the arc that enters J', () => {
  // There the switching point moves like the square root of the seed, and shooting in the seed alone is 1e-8 off.
  it.each([0.2, 0.5, 1])('the cost and the times are smooth on either side for Δ = %s', (delta) => {
    const onArc = advance(junction(delta)!, -1, delta, -0.4).state;
    const shifted = (shift: number) => solveOptimal({ delta, initial: addScaled(onArc, [1, 0, 0], shift) });
    const centre = shifted(0);
    for (const side of [1, -1]) {
      const [costSlope, timeSlope] = (['cost', 'finalTime'] as const).map(
        (key) => (shifted(side * 1e-6)[key] - centre[key]) / 1e-6,
      );
      for (const size of [1e-7, 1e-8, 1e-9, 1e-10, 1e-12, 1e-14]) {
        const solution = shifted(side * size);
        expectNear(solution.cost, centre.cost + costSlope * size, 1e-12);
        expectNear(solution.finalTime, centre.finalTime + timeSlope * size, 1e-11);
        expect(propagateForward(solution).miss).toBeLessThan(2e-9);
        if (size >= 1e-10) expect(solution.singular).toBe(side > 0);
      }
    }
  });
});

describe('the second family', () => {
  it('is found beside (±1,0,0), where its invariant folds', () => {
    const ground = solveOptimal({ delta: 0.5, initial: [1, 0, 0] }).cost;
    for (const size of [1e-2, 1e-4, 1e-7, 1e-10]) {
      for (const start of [
        [1, size, size],
        [1, -size, size],
        [1, 0, size],
        [1, -size, 0],
        [1, size, 0],
      ] as const) {
        for (const initial of [start, mirror(start)]) {
          const solution = solveOptimal({ delta: 0.5, initial });
          expect(solution.singular).toBe(true);
          expectNear(solution.cost, ground, 5 * size + 3 * size ** 1.5);
          expect(propagateForward(solution).miss).toBeLessThan(1e-8);
        }
      }
    }
  });

  it('waits on the equator only beyond (1,0,0), and takes a short cut through the north before it', () => {
    expect(solveOptimal({ delta: 0.5, initial: onSphere(0.3, 0) }).firstControl).toBe(0);
    const { solution, trajectory } = optimalTrajectory({ delta: 0.5, initial: onSphere(-0.3, 0) });
    expect(solution.firstControl).toBe(-1);
    expect(distance(solution.switchings[0].state, onSphere(0.3, 0))).toBeLessThan(1e-13);
    expect(solution.switchings[0].controlAfter).toBe(0);
    expect(Math.min(...trajectory.map(({ x3 }) => x3))).toBeGreaterThan(-1e-14);
  });
});
