// The real solver takes seconds to run out of work, so one that never ends stands in for it.
import { expect, test, vi } from 'vitest';
import direct from '../../../scripts/direct.ts';
import refinement from '../../../scripts/refinement.ts';
import { optimal, problem } from '../../fixtures/direct.json';

const iterations = vi.hoisted(() => new Map());

vi.mock('../../../src/paper/direct/solve.ts', async (original) => ({
  ...(await original()),
  solveDirect({ steps, onProgress }) {
    for (let count = 1; ; count++) {
      iterations.set(steps, count);
      onProgress({ steps, iterations: count });
    }
  },
}));

const context = {
  params: { ...problem, finalTime: 'auto', scheme: 'exact', steps: [1000, 100_000] },
  inputs: { optimal },
};

test('refinement gives up each grid after a counted amount of work, and needs none to converge', async () => {
  expect(await refinement(context)).toEqual({
    convergence: [],
    tail: [],
    fit: { slope: null, intercept: null, steps: 0, unconverged: [1000, 100_000] },
  });
  expect([...iterations.values()]).toEqual([5201, 251]);
});

test("the paper's direct stage fails if no grid converges", () => {
  expect(() => direct(context)).toThrow('did not converge with 1000, 100000 steps');
});
