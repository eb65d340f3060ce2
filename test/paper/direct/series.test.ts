// The real solver takes seconds to run out of work, so on fine grids one that never ends stands in for it.
import { beforeEach, describe, expect, test, vi } from 'vitest';
import direct from '../../../scripts/direct.ts';
import errors from '../../../scripts/errors.ts';
import refinement from '../../../scripts/refinement.ts';
import { optimal, problem } from '../../fixtures/direct.json';

const iterations = vi.hoisted(() => new Map());

vi.mock('../../../src/paper/direct/solve.ts', async (original) => {
  const real = await original();
  return {
    ...real,
    solveDirect(options) {
      const { steps, onProgress } = options;
      if (steps < 1000) return real.solveDirect(options);
      for (let count = 1; ; count++) {
        iterations.set(steps, count);
        onProgress({ steps, iterations: count });
      }
    },
  };
});

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
const warningFor = (steps) => [expect.stringMatching(`^warning: .* on ${steps} steps .* left out`)];

const on = (steps) => ({
  params: { ...problem, finalTime: 'auto', scheme: 'exact', steps },
  inputs: { optimal },
});

test('refinement gives up each grid after a counted amount of work, and needs none to converge', async () => {
  expect(await refinement(on([1000, 100_000]))).toEqual({
    convergence: [],
    tail: [],
    fit: { slope: null, intercept: null, steps: 0, unconverged: [1000, 100_000] },
  });
  expect([iterations.get(1000), iterations.get(100_000)]).toEqual([7001, 2051]);
  expect(warn.mock.calls).toEqual([1000, 100_000].map(warningFor));
});

test("the paper's direct stage fails if no grid converges", () => {
  expect(() => direct(on([1000, 100_000]))).toThrow('did not converge with 1000, 100000 steps');
});

describe('a grid that does not converge', () => {
  const { params, inputs } = on([100, 25_600]);

  test('is named by refinement, which warns and goes on with the others', async () => {
    const { convergence, tail, fit } = await refinement({ params, inputs });
    expect(warn.mock.calls).toEqual([warningFor(25_600)]);
    expect(fit).toMatchObject({ steps: 100, unconverged: [25_600] });
    expect(convergence.map(({ steps }) => steps)).toEqual([100]);
    expect(tail.length).toBeGreaterThan(1);
  });

  test('is marked in the runs with a warning, and left out of the controls and their errors', async () => {
    const outputs = await direct({ params, inputs });
    expect(warn.mock.calls).toEqual([warningFor(25_600)]);
    expect(outputs.runs).toMatchObject([
      { steps: 100, converged: true },
      { steps: 25_600, objective: null, converged: false },
    ]);
    expect(outputs.controls).toHaveLength(101);
    const { convergence } = await errors({ params, inputs: { ...inputs, ...outputs } });
    expect(convergence.map(({ steps }) => steps)).toEqual([100]);
    expect(convergence[0].cost + convergence[0].distance ** 2).toBeCloseTo(outputs.runs[0].objective, 8);
  });
});
