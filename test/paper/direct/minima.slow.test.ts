import { expect, test } from 'vitest';
import { solveDirect } from '../../../src/paper/direct/solve.ts';
import { problems } from '../../fixtures/direct-varied.json';

const isWorse = (problem) => {
  const { objective, converged } = solveDirect(problem);
  return !converged || !(objective <= problem.objective + 1e-9);
};

test("every northern start does as well as Ipopt's best of several", () => {
  expect(problems.filter(({ initial }) => initial[2] >= 0).filter(isWorse)).toEqual([]);
});

test("95% of southern starts do as well as Ipopt's best of several", () => {
  const southern = problems.filter(({ initial }) => initial[2] < 0);
  expect(southern.filter(isWorse).length).toBeLessThanOrEqual(0.05 * southern.length);
});
