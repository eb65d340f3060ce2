import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { solveDirect } from '../../../src/paper/direct/solve.ts';
import { mirror } from '../../../src/paper/shooting/circle.ts';
import { Scanner } from '../../../src/paper/shooting/scan.ts';
import { junction } from '../../../src/paper/shooting/singular.ts';
import { solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { scanFamilies } from '../../../src/paper/shooting/south.ts';
import { advance, replay } from '../../../src/paper/model/three-level.ts';
import { addScaled } from '../../../src/base/numerics/vector.ts';
import { between, expectNear, forAll, logBetween, northern, propagateForward, problems } from './support.ts';

describe('for any northern start', () => {
  it('the control reaches the target at the stated cost', () => {
    forAll(problems, 200, (problem) => {
      const solution = solveOptimal(problem);
      const { miss, cost } = propagateForward(solution);
      expect(miss).toBeLessThan(1e-8);
      expectNear(cost / solution.cost, 1, 1e-10);
    });
  });

  it('the cost is continuous', () => {
    forAll(
      fc.tuple(problems, northern, logBetween(1e-12, 1e-3)),
      80,
      ([{ delta, initial }, toward, step]) => {
        const [here, beside] = [0, step].map((s) =>
          solveOptimal({ delta, initial: addScaled(initial, toward, s) }),
        );
        expectNear(beside.cost, here.cost, 3 * step * Math.max(1, 1 / delta) + 1e-13);
      },
    );
  });

  it('the cost vanishes at the pole like the fifth power of the size', () => {
    forAll(fc.tuple(problems, logBetween(1e-30, 1e-6)), 80, ([{ delta, initial }, size]) => {
      const [a, b] = [size, size / 7].map(
        (s) =>
          solveOptimal({ delta, initial: [delta * s * s * initial[0], s * initial[1], 1] }).cost / s ** 5,
      );
      expectNear(a / b, 1, 1e-7);
    });
  });

  it('the mirror image has the opposite control', () => {
    forAll(problems, 60, ({ delta, initial }) => {
      const [solution, image] = [initial, mirror(initial)].map((start) =>
        solveOptimal({ delta, initial: start }),
      );
      expectNear(image.cost / solution.cost, 1, 1e-13);
      expectNear(image.finalTime, solution.finalTime, 1e-12);
      expect(image.switchings.map(({ controlAfter }) => 0 - controlAfter)).toEqual(
        solution.switchings.map(({ controlAfter }) => controlAfter),
      );
    });
  });

  it('a restart from a point of the optimum gives the rest of it', () => {
    const places = fc.tuple(fc.nat(3), fc.oneof(between(0.01, 0.99), fc.constant(0)));
    forAll(fc.tuple(problems, places), 100, ([problem, [arc, fraction]]) => {
      const { delta, switchings } = solveOptimal(problem);
      const [from, to] = switchings.slice(arc);
      const elapsed = fraction * (from.timeToGo - to.timeToGo);
      const [x1, x2, x3] = advance(from.state, from.controlAfter, delta, elapsed).state;
      const rest = solveOptimal({ delta, initial: [x1, x2, Math.abs(x3)] });
      expect(rest.firstControl).toBe(from.controlAfter);
      expectNear(rest.finalTime, from.timeToGo - elapsed, 1e-10);
      expect(rest.switchings).toHaveLength(switchings.length - arc - 1);
    });
  });

  it('a scan of every family finds no cheaper extremal', () => {
    const step = vi.spyOn(Scanner.prototype, 'step');
    let singular = 0;
    forAll(fc.record({ delta: logBetween(0.3, 20), initial: northern }), 25, ({ delta, initial }) => {
      const optimum = solveOptimal({ delta, initial });
      step.mockClear();
      expectNear(scanFamilies(initial, delta).costToGo / optimum.cost, 1, 1e-12);
      expect(new Set(step.mock.contexts).size).toBe(junction(delta) ? 3 : 1);
      if (optimum.singular) singular++;
    });
    expect(singular).toBeGreaterThan(0);
    step.mockRestore();
  });

  it('the direct method, with the optimum from wherever it ends, comes close and never does better', () => {
    forAll(fc.record({ delta: logBetween(0.3, 12), initial: northern }), 15, ({ delta, initial }) => {
      const optimum = solveOptimal({ delta, initial });
      const [steps, finalTime] = [200, optimum.finalTime];
      const { control, cost } = solveDirect({ delta, initial, finalTime, steps, weight: 10 });
      const end = replay(initial, delta, control, () => finalTime / steps).state;
      const total = cost + solveOptimal({ delta, initial: end }).cost;
      expect(total).toBeGreaterThan(optimum.cost * (1 - 1e-12));
      expect(total).toBeLessThan(optimum.cost * 1.01);
    });
  });
});
