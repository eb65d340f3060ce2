// Near the south pole many minima lie close together, and only some of them settle on a fine grid.
import { expect, test, vi } from 'vitest';
import refinement from '../../../scripts/refinement.ts';
import { solveDirect } from '../../../src/paper/direct/solve.ts';
import { solveOptimal } from '../../../src/paper/shooting/solve.ts';

test('25,600 steps from near the south pole reach the minimum of release 1', () => {
  const found = solveDirect({ delta: 10, initial: [0, 0.1, -1], finalTime: 4.92, steps: 25_600 });
  expect(found.converged).toBe(true);
  expect(found.objective).toBeLessThan(1.2338696136);
});

test('a stage from the south pole keeps its grid of 25,600 steps', async () => {
  const pole = { delta: 10, initial: [0, 0, -1] };
  const warn = vi.spyOn(console, 'warn');
  const { fit } = await refinement({
    params: { ...pole, steps: [25_600], weight: 1, finalTime: 'auto' },
    inputs: { optimal: solveOptimal(pole) },
  });
  expect(fit).toMatchObject({ steps: 25_600, unconverged: [] });
  expect(warn).not.toHaveBeenCalled();
});
