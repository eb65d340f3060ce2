import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, solveDirect, solveOptimal, solveWithSwitchings } from '../../../src/index.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { TARGET, replay } from '../../../src/paper/model/three-level.ts';
import { distance } from '../../../src/base/numerics/vector.ts';
import { expectNear, forAll, logBetween, northern, propagateForward } from '../shooting/support.ts';

const expectRatio = (actual, expected, tolerance = 1e-12) => expectNear(actual / expected, 1, tolerance);
const cases = fc.tuple(logBetween(0.3, 12), northern, logBetween(1e-9, 1e9));
const GRID = { finalTime: 2.59, steps: 50 };

const SOLVERS = {
  solveOptimal,
  solveWithSwitchings: (problem) => solveWithSwitchings({ switchings: 9, ...problem }),
  solveDirect: (problem) => solveDirect({ ...GRID, ...problem }),
};

describe('with a bound', () => {
  it('the optimum for Δ = 20 and the bound 2 costs half of the multi-precision one for Δ = 10', () => {
    const solution = solveOptimal({ delta: 20, initial: [0, 1, 0], bound: 2 });
    expect(solution).toMatchObject({ delta: 20, bound: 2, firstControl: 2, guaranteed: true, notes: [] });
    expectRatio(solution.cost, 0.617000596085474 / 2);
  });

  it('the optimum follows the scaling law, and replays in the units given', () => {
    forAll(cases, 30, ([delta, initial, bound]) => {
      const plain = solveOptimal({ delta, initial });
      const scaled = solveOptimal({ delta: delta * bound, initial, bound });
      expectRatio(scaled.cost * bound, plain.cost);
      expectRatio(scaled.finalTime * bound, plain.finalTime);
      expect(scaled.switchings).toHaveLength(plain.switchings.length);
      scaled.switchings.forEach(({ timeToGo, state, controlAfter }, n) => {
        expectRatio(timeToGo * bound, plain.switchings[n].timeToGo, 1e-10);
        expect(distance(state, plain.switchings[n].state)).toBeLessThan(1e-11);
        expect(controlAfter).toBe(bound * plain.switchings[n].controlAfter);
      });
      const { cost, miss } = propagateForward(scaled);
      expect(miss).toBeLessThan(1e-8);
      expectRatio(cost, scaled.cost, 1e-10);
    });
  });

  it('a pulse with few switchings does so too, with its excess', () => {
    forAll(cases, 5, ([delta, initial, bound]) => {
      const problem = { delta: delta * bound, initial, bound };
      const found = solveWithSwitchings({ ...problem, switchings: Math.ceil(delta) + 1 });
      const { cost, miss } = propagateForward(found);
      expect([miss < 1e-10, Math.abs(found.firstControl)]).toEqual([true, bound]);
      expectRatio(cost, found.cost);
      expect(found.optimalCost).toBe(solveOptimal(problem).cost);
      expectNear(found.excess, cost - found.optimalCost, 1e-12 * cost);
    });
  });

  it.each([1e-6, 0.7, 628])('the direct method does so too, with its progress, for %s', (bound) => {
    const plain = solveDirect({ ...PAPER, ...GRID, finalTime: 2, weight: 3 });
    const [delta, finalTime] = [10 * bound, 2 / bound];
    let progress;
    const onProgress = (latest) => (progress = latest);
    const scaled = solveDirect({ ...PAPER, ...GRID, delta, finalTime, weight: 3, bound, onProgress });
    expectRatio(scaled.objective * bound, plain.objective);
    expectRatio(progress.objective, scaled.objective);
    expect(scaled.notes).toEqual(plain.notes);
    expectRatio(Math.max(...scaled.control), bound);

    const { state, cost } = replay(PAPER.initial, delta, scaled.control, () => finalTime / GRID.steps);
    expectRatio(cost, scaled.cost);
    expectRatio(distance(state, TARGET), scaled.distance);
    expectRatio(cost + (3 / bound) * scaled.distance ** 2, scaled.objective);
  });

  it('it is Δ over the bound that is limited', () => {
    expectRatio(solveOptimal({ ...PAPER, delta: 6280, bound: 628 }).cost * 628, solveOptimal(PAPER).cost);
    expect(solveOptimal({ ...PAPER, delta: 0.15, bound: 3 }).delta).toBe(0.15);
    expect(() => solveOptimal({ ...PAPER, bound: 1000 })).toThrow(/delta over the bound must be/);
    expect(() => SOLVERS.solveDirect({ ...PAPER, bound: 1000 })).toThrow(/finalTime times the bound must be/);
  });
});

describe.each(Object.entries(SOLVERS))('%s', (name, solve) => {
  const plain = solve(PAPER);

  it.each([0, -1, NaN, Infinity, '2'])('refuses the bound %s', (bound) => {
    expect(() => solve({ ...PAPER, bound })).toThrow(InputError);
    expect(() => solve({ ...PAPER, bound })).toThrow(/^bound must be/);
  });

  it('answers as before with keys that name no physics, or ask for none', () => {
    expect(solve({ ...PAPER, bound: 1, label: 'mine', decay: 0, target: undefined })).toEqual(plain);
  });

  it('has a note for each key that names physics which it ignores', () => {
    expect(solve({ ...PAPER, decay: 0.1, target: [1, 0, 0] })).toEqual({
      ...plain,
      notes: [
        ...plain.notes,
        expect.stringMatching(/decay is ignored/),
        expect.stringMatching(/target is ignored/),
      ],
    });
  });

  it("notes the other solvers' keys, but not its own", () => {
    const { notes } = solve({ ...PAPER, finalTime: 2.59, switchings: 9 });
    const ignored = notes.flatMap((note) => /key (\w+) is ignored/.exec(note)?.[1] ?? []);
    const own = { solveDirect: 'finalTime', solveWithSwitchings: 'switchings' }[name];
    expect(ignored).toEqual(['finalTime', 'switchings'].filter((key) => key !== own));
  });
});

it('a solution passed back as a problem gives itself', () => {
  const solution = solveOptimal({ delta: 20, initial: [0, 1, 0], bound: 2 });
  expect(solveOptimal(solution)).toEqual(solution);
});
