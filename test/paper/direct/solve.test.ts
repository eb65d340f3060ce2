import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { transcribeFuller } from '../../control/optimiser/fuller.ts';
import { optimise } from '../../../src/control/optimiser/optimise.ts';
import { threeLevelStep } from '../../../src/paper/direct/schemes.ts';
import { autoFinalTime, solveDirect } from '../../../src/paper/direct/solve.ts';
import { apply } from '../../../src/base/numerics/matrix.ts';
import { checkState } from '../../../src/paper/model/problem.ts';
import { TARGET } from '../../../src/paper/model/three-level.ts';
import { InputError } from '../../../src/base/input/error.ts';
import { addScaled, distance, dot } from '../../../src/base/numerics/vector.ts';
import { optimal, problem, runs } from '../../fixtures/direct.json';

describe("on the paper's problem", () => {
  test.each(runs)("$scheme with $steps steps has Ipopt's objective, cost and distance", (run) => {
    const solution = solveDirect({ ...problem, steps: run.steps, scheme: run.scheme });
    expect(solution.converged).toBe(true);
    expect(solution.control).toHaveLength(run.steps);
    expect(Math.abs(solution.objective - run.objective)).toBeLessThan(1e-10);
    expect(Math.abs(solution.cost - run.cost)).toBeLessThan(1e-10);
    expect(Math.abs(solution.distance - run.distance)).toBeLessThan(1e-4 * run.distance + 1e-13);
  });

  test.each([
    [6400, 12],
    [102_400, 14],
    [1_000_000, 16],
  ])('with %i steps the first %i sign changes are within two steps of the switchings', (steps, count) => {
    const { control, converged } = solveDirect({ ...problem, steps });
    const changes = [];
    for (let k = 1; k < steps; k++) if (control[k] * control[k - 1] < 0) changes.push(k);
    expect(converged).toBe(true);
    optimal.switchings.slice(0, count).forEach(({ time }, i) => {
      expect(Math.abs(changes[i] - (time / problem.finalTime) * steps)).toBeLessThanOrEqual(2);
    });
  });

  test('a solve that is cut short says so, and still gives an admissible control', () => {
    const { converged, iterations, control } = solveDirect({ ...problem, steps: 400, maxIterations: 3 });
    expect({ converged, iterations }).toEqual({ converged: false, iterations: 3 });
    expect(control.every((u) => Math.abs(u) <= 1)).toBe(true);
  });

  test('progress runs through the grids to the result', () => {
    const seen = [];
    const { objective } = solveDirect({ ...problem, steps: 1000, onProgress: (now) => seen.push(now) });
    expect(seen[0].steps).toBeLessThan(1000);
    expect(seen.at(-1)).toEqual({ steps: 1000, iterations: seen.length, objective });
  });

  test('a solve does not depend on those before it', () => {
    const first = solveDirect({ ...problem, steps: 100 });
    solveDirect({ delta: 1, initial: [0, 0, -1], finalTime: 3, steps: 30 });
    expect(solveDirect({ ...problem, steps: 100 })).toEqual(first);
  });
});

test("the same optimiser converges to the cost of Fuller's problem", () => {
  const excess = [100, 1000, 10_000, 100_000].map((steps) => {
    const { objective, converged } = optimise(transcribeFuller([0, 1], 3.5, steps), 1000);
    expect(converged).toBe(true);
    expect(objective - 0.26839383057).toBeLessThan(10 / steps ** 2);
    return objective - 0.26839383057;
  });
  expect(Math.min(...excess)).toBeGreaterThan(-1e-11);
});

describe('on other problems', () => {
  test('it finds the singular arc from |1⟩ at Δ = 1', () => {
    const { objective, control } = solveDirect({ delta: 1, initial: [1, 0, 0], finalTime: 5, steps: 10_000 });
    expect(objective).toBeCloseTo(0.808889533935, 7);
    expect(Math.max(...control.slice(0, 950).map(Math.abs))).toBeLessThan(1e-3);
  });

  test('at Δ = 1000 the cost from the equator is near π²/16', () => {
    const solution = solveDirect({ delta: 1000, initial: [0, 1, 0], finalTime: 2.47, steps: 50_000 });
    expect(solution.converged).toBe(true);
    expect(solution.cost).toBeCloseTo(Math.PI ** 2 / 16, 3);
  });

  test('a long rest at the target does not upset the last arcs', () => {
    const { converged, iterations } = solveDirect({
      delta: 1.5,
      initial: [1, 0, 0],
      finalTime: 4.7,
      steps: 1e5,
    });
    expect(converged).toBe(true);
    expect(iterations).toBeLessThan(60);
  });

  test.each([1, 50, 275, 400, 6400])('a start at the target stays there, with %i steps', (steps) => {
    const solution = solveDirect({ delta: 10, initial: [0, 0, 1], finalTime: 0.01, steps });
    expect(solution.converged).toBe(true);
    expect(solution.objective).toBeLessThan(1e-25);
    expect(Math.max(...solution.control.map(Math.abs))).toBeLessThan(1e-6);
  });

  test('it converges beside the target, where the objective is all rounding error', () => {
    const problems = fc.record({
      delta: fc.constantFrom(1e-9, 0.1, 1, 40),
      initial: fc.constantFrom(0, 1e-12, 1e-7).map((x2) => [0, x2, 1]),
      finalTime: fc.constantFrom(1e-5, 0.01),
      steps: fc.integer({ min: 1, max: 1200 }),
      scheme: fc.constantFrom('exact', 'midpoint'),
      weight: fc.constantFrom(1, 100, 1e6),
    });
    fc.assert(
      fc.property(problems, (problem) => solveDirect(problem).converged),
      { seed: 5, numRuns: 60 },
    );
  });

  test('it leaves the saddle u = 0 at the south pole, however shallow', () => {
    const { control } = solveDirect({
      delta: 0.1,
      initial: [0, 0, -1],
      finalTime: 0.01,
      steps: 400,
      weight: 1e-5,
    });
    expect(Math.abs(control[0])).toBeCloseTo(1, 3);
  });

  test('no single step can improve on the result, even where a step is many radians long', () => {
    const logBetween = (min, max) =>
      fc.integer({ min: 0, max: 1e4 }).map((n) => min * (max / min) ** (n / 1e4));
    const coordinate = fc.integer({ min: -100, max: 100 });
    const problems = fc.record({
      delta: logBetween(0.001, 1000),
      initial: fc.tuple(coordinate, coordinate, coordinate).filter((x) => x.some(Boolean)),
      finalTime: logBetween(0.05, 30),
      steps: logBetween(1, 60).map(Math.round),
      scheme: fc.constantFrom('exact', 'midpoint'),
      weight: logBetween(0.01, 100),
    });
    const property = fc.property(problems, (problem) => {
      const { objective, control, converged } = solveDirect(problem);
      const objectiveOf = (control) => {
        let [state, cost] = [checkState(problem.initial, 'initial'), 0];
        for (const u of control) {
          const step = threeLevelStep(problem.scheme, problem.delta, problem.finalTime / problem.steps, u);
          cost += dot(state, apply(step.cost, state));
          state = addScaled(state, apply(step.change, state), 1);
        }
        return cost + problem.weight * distance(state, TARGET) ** 2;
      };
      expect(converged).toBe(true);
      expect(Math.abs(objectiveOf(control) - objective)).toBeLessThan(1e-10 * (1 + objective));
      const neighbours = control.flatMap((u, k) =>
        [u - 1e-3, u + 1e-3].map((moved) => objectiveOf(control.with(k, Math.max(-1, Math.min(1, moved))))),
      );
      expect(Math.min(...neighbours)).toBeGreaterThan(objectiveOf(control) - 1e-12 * (1 + objective));
    });
    fc.assert(property, { seed: 5, numRuns: 30 });
  });
});

test.each([
  ['delta', 0],
  ['delta', 1e5],
  ['delta', '10'],
  ['initial', [0, 0, 0]],
  ['finalTime', undefined],
  ['finalTime', Infinity],
  ['steps', 0],
  ['steps', 2.5],
  ['steps', 1_000_001],
  ['scheme', 'euler'],
  ['weight', -1],
  ['weight', NaN],
  ['maxIterations', 0],
  ['onProgress', true],
])('%s = %s is refused by name', (name, value) => {
  const attempt = () => solveDirect({ ...problem, steps: 10, [name]: value });
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(name);
});

test('the automatic final time is the optimal time rounded up to the next 0.01', () => {
  expect([2.584016, 2.58, 0.07, 0.070001, 1e-9, 0].map((time) => autoFinalTime(time))).toEqual([
    2.59, 2.58, 0.07, 0.08, 0.01, 0.01,
  ]);
});
