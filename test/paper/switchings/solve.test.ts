import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  MAX_SWITCHINGS,
  solutionsByBudget,
  solveWithSwitchings,
} from '../../../src/paper/switchings/solve.ts';
import { propagate } from '../../../src/paper/switchings/bangs.ts';
import { differentiate, linearise } from '../../../src/paper/switchings/derivatives.ts';
import { construct, fewestSwitchings } from '../../../src/paper/switchings/by-geometry.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { advance } from '../../../src/paper/model/three-level.ts';
import { InputError, isInputError } from '../../../src/base/input/error.ts';
import {
  between,
  expectNear,
  fixture,
  forAll,
  logBetween,
  northern,
  onSphere,
  propagateForward,
} from '../shooting/support.ts';

const { pulses } = fixture<{ pulses: { switchings: number; cost: number; finalTime: number }[] }>(
  'finite-switching',
);

describe('the best pulse with few switchings', () => {
  it.each(pulses)("matches Ipopt's with $switchings", ({ switchings, cost, finalTime }) => {
    const found = solveWithSwitchings({ ...PAPER, switchings });
    expectNear(found.cost, cost, 1e-13);
    expectNear(found.finalTime, finalTime, 1e-6);
    expectNear(found.excess, cost - 0.617000596085474, 1e-13);
    expect(found.switchings).toHaveLength(switchings);
    expect(propagateForward(found).miss).toBeLessThan(1e-10);
  });

  it('fails with too few, which is not bad input, and names the fewest that work', () => {
    expect(() => solveWithSwitchings({ ...PAPER, switchings: 7 })).toThrow(/at most 7 .* worked is 8$/);
    expect(() => solveWithSwitchings({ ...PAPER, switchings: 0 })).toThrow(
      expect.toSatisfy((e) => !isInputError(e)),
    );
  });

  it.each([-1, 2.5, MAX_SWITCHINGS + 1, NaN])('refuses %s switchings', (switchings) => {
    expect(() => solveWithSwitchings({ ...PAPER, switchings })).toThrow(InputError);
  });

  it('uses no more than lower the cost', () => {
    const found = solveWithSwitchings({ ...PAPER, switchings: MAX_SWITCHINGS });
    expect(found.switchings.length).toBeLessThan(14);
    expectNear(found.excess, 0, 1e-14);
  });

  it('may go against Φ: three are enough from (0.6,0,0.8)', () => {
    const found = solveWithSwitchings({ delta: 10, initial: [0.6, 0, 0.8], switchings: 3 });
    expect(propagateForward(found).miss).toBeLessThan(1e-10);
    expect(found.excess).toBeLessThan(1e-3);
  });

  it('imitates a singular arc, with an excess that falls like 1/K²', () => {
    const [few, many] = [12, 24].map((switchings) =>
      solveWithSwitchings({ delta: 1, initial: [1, 0, 0], switchings }),
    );
    expect(many.singular).toBe(false);
    expect(many.switchings.map(({ controlAfter }) => Math.abs(controlAfter))).toEqual(Array(24).fill(1));
    expectNear(few.excess / many.excess, 4, 1);
  });

  it("needs no switching on the target's circle, and no time at the target", () => {
    const initial = advance([0, 0, 1], -1, 3, -0.5).state;
    const found = solveWithSwitchings({ delta: 3, initial, switchings: 0 });
    expect(found).toMatchObject({ firstControl: -1, switchings: [] });
    expectNear(found.finalTime, 0.5, 1e-12);
    expect(solveWithSwitchings({ delta: 3, initial: [0, 0, 1], switchings: 5 })).toMatchObject({
      cost: 0,
      finalTime: 0,
    });
  });

  it('reaches the target from either pole or beside it, and gains nothing by missing', () => {
    for (const initial of [
      [0, 0, -1],
      [1.5e-15, -7.7e-8, 1],
    ]) {
      const found = solveWithSwitchings({ delta: 1, initial, switchings: 4 });
      expect(propagateForward(found).miss).toBeLessThan(1e-10);
      expect(found.excess).toBeGreaterThan(0);
    }
  });

  it('is found with as few as geometry allows, never costs more with more, and never beats the optimum', () => {
    forAll(fc.record({ delta: logBetween(0.2, 15), initial: northern }), 25, (problem) => {
      const fewest = Math.min(fewestSwitchings(problem, 1), fewestSwitchings(problem, -1));
      const costs = [];
      for (const { allowed, solution } of solutionsByBudget(problem)) {
        expect(allowed).toBe(fewest + costs.length);
        expect(solution.switchings.length).toBeLessThanOrEqual(allowed);
        expect(propagateForward(solution).miss).toBeLessThan(1e-10);
        expect(solution.excess).toBeGreaterThan(-1e-13 * solution.cost);
        if (costs.push(solution.cost) === 6) break;
      }
      expect(costs.length).toBeGreaterThan(0);
      expect(costs).toEqual(costs.toSorted((a, b) => b - a));
    });
  });
});

it('geometry builds a control with the fewest switchings from anywhere', () => {
  const cases = fc.tuple(
    logBetween(0.05, 50),
    between(0, 7),
    between(-1, 1),
    between(0, 1),
    fc.constantFrom(1, -1),
  );
  forAll(cases, 100, ([delta, longitude, x3, fraction, sign]) => {
    const transfer = { delta, initial: onSphere(longitude, x3) };
    const choices = Array(fewestSwitchings(transfer, sign)).fill({ fraction, side: sign });
    expect(propagate(construct(transfer, sign, choices), transfer).distance).toBeLessThan(1e-10);
  });
});

it("the Lagrangian's derivatives agree with differences", () => {
  const transfer = { delta: 1.7, initial: onSphere(0.4, 0.3) };
  const [durations, lambda, h] = [[0.7, 1.1, 0.3, 0.9], [0.4, -0.8] as const, 1e-5];
  const at = (arc: number, shift: number) => {
    const bangs = { firstControl: -1, durations: durations.with(arc, durations[arc] + shift) };
    const linear = linearise(bangs, transfer);
    const value = propagate(bangs, transfer).cost + lambda[0] * linear.miss[0] + lambda[1] * linear.miss[1];
    return { value, ...differentiate(linear, lambda, transfer) };
  };
  const { gradient, hessian } = at(0, 0);
  hessian().forEach((row, i) => {
    const [above, below] = [at(i, h), at(i, -h)];
    expectNear(gradient[i], (above.value - below.value) / (2 * h), 1e-8);
    row.forEach((entry, j) => expectNear(entry, (above.gradient[j] - below.gradient[j]) / (2 * h), 1e-8));
  });
});
