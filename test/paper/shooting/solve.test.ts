import { describe, expect, it } from 'vitest';
import { solveOptimal, type Solution } from '../../../src/paper/shooting/solve.ts';
import { solveFuller } from '../../../src/paper/model/fuller.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { advance } from '../../../src/paper/model/three-level.ts';
import { InputError } from '../../../src/base/input/error.ts';
import { distance } from '../../../src/base/numerics/vector.ts';
import { expectNear, fixture, propagateForward } from './support.ts';

describe('the optimum', () => {
  it.each(fixture<{ cases: Solution[] }>('optimal').cases)(
    'matches multi-precision shooting for Δ = $delta from $initial',
    (reference) => {
      const solution = solveOptimal(reference);
      expectNear(solution.cost / reference.cost, 1, 1e-12);
      expectNear(solution.finalTime, reference.finalTime, 1e-12);
      expect(solution).toMatchObject({ firstControl: reference.firstControl, singular: reference.singular });
      expect(solution.switchings).toHaveLength(reference.switchings.length);
      solution.switchings.forEach(({ time, timeToGo, state, controlAfter }, n) => {
        const expected = reference.switchings[n];
        expectNear(time, expected.time, 1e-12);
        expectNear(timeToGo / expected.timeToGo, 1, 1e-11);
        expect(distance(state, expected.state)).toBeLessThan(1e-12);
        expect(controlAfter).toBe(expected.controlAfter);
      });
      expect(propagateForward(solution).miss).toBeLessThan(1e-8);
    },
  );

  it('tends to C = π²/16 and t_f = π²/4 for a large Δ', () => {
    const solution = solveOptimal({ delta: 1000, initial: [0, 1, 0] });
    expectNear(solution.cost, Math.PI ** 2 / 16, 1e-7);
    expectNear(solution.finalTime, Math.PI ** 2 / 4, 2e-3);
    expect(propagateForward(solution).miss).toBeLessThan(1e-8);
  });

  it('is to do nothing at the target', () => {
    expect(solveOptimal({ delta: 10, initial: [0, 0, 1] })).toMatchObject({
      cost: 0,
      finalTime: 0,
      firstControl: 0,
      singular: false,
      switchings: [],
      guaranteed: true,
    });
    expect(solveOptimal({ delta: 10, initial: [0, 1e-300, 1] }).cost).toBe(0);
  });

  it.each([1e-9, 1e-13, 1e-40])("is Fuller's at a distance of %s from the target", (size) => {
    for (const delta of [0.05, 10, 1000]) {
      for (const [x, y] of [
        [0, 1],
        [1, 0],
        [-0.3, 1],
        [2, -1],
      ]) {
        const point = [x * size * size, y * size] as const;
        const fuller = solveFuller(point, 1);
        const solution = solveOptimal({ delta, initial: [delta * point[0], -point[1], 1] });
        expectNear(solution.cost / (delta * delta * fuller.cost), 1, 1e-10);
        expectNear(solution.finalTime / fuller.finalTime, 1, 1e-10);
        expect(solution.firstControl).toBe(fuller.arcs[0].control);
      }
    }
  });

  it('has no switching at time 0 on the switching curve, and one just before it', () => {
    const { switchings } = solveOptimal(PAPER);
    for (const n of [0, 3, 8]) {
      const { state, controlAfter } = switchings[n];
      const from = (time: number) =>
        solveOptimal({ delta: 10, initial: advance(state, -controlAfter, 10, -time).state });
      for (const time of [-1e-9, -1e-13, 0, 1e-13]) {
        expect(from(time).firstControl).toBe(controlAfter);
        expect(from(time).switchings).toHaveLength(switchings.length - n - 1);
      }
      expect(from(1e-10).firstControl).toBe(-controlAfter);
      expectNear(from(1e-10).switchings[0].time, 1e-10, 1e-13);
    }
  });

  it('normalises the start, and says so', () => {
    const solution = solveOptimal({ delta: 10, initial: [0, 2, 0] });
    expect(solution).toEqual({ ...solveOptimal(PAPER), notes: [expect.stringContaining('normalised')] });
    expect(solveOptimal(PAPER).notes).toEqual([]);
  });

  it.each([
    [{ delta: 0.04, initial: [0, 1, 0] }, /delta must be a number from 0.05 to 1000/],
    [{ delta: NaN, initial: [0, 1, 0] }, /delta/],
    [{ delta: 10, initial: [0, 1] }, /initial must be three numbers/],
    [{ delta: 10, initial: [0, 0, 0] }, /initial is zero/],
  ])('refuses %j', (problem, message) => {
    expect(() => solveOptimal(problem)).toThrow(InputError);
    expect(() => solveOptimal(problem)).toThrow(message);
  });
});

describe('a southern start', () => {
  it('is not guaranteed, and −X is pointed out', () => {
    const solution = solveOptimal({ delta: 10, initial: [0, 0.6, -0.8] });
    expect(solution.guaranteed).toBe(false);
    expect(solution.notes.join()).toMatch(/not guaranteed.*−X is the same physical state/);
  });

  it.each([0.05, 0.5, 1.3, 10])(
    'reaches the target for Δ = %s, at no less than its northern image',
    (delta) => {
      for (const [x1, x2, x3] of [
        [0.6, 0.8, -1e-9],
        [0.1, -0.7, -0.7],
        [-0.8, 0.1, -0.5],
        [0, 0, -1],
      ]) {
        const solution = solveOptimal({ delta, initial: [x1, x2, x3] });
        const { miss, cost } = propagateForward(solution);
        expect(miss).toBeLessThan(1e-8);
        expectNear(cost / solution.cost, 1, 1e-10);
        expect(solution.cost).toBeGreaterThan(
          solveOptimal({ delta, initial: [x1, x2, -x3] }).cost * (1 - 1e-12),
        );
      }
    },
  );

  it('is refused where the search would not end quickly', () => {
    const solve = () => solveOptimal({ delta: 1000, initial: [0, 1e-6, -1] });
    expect(solve).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringMatching(/quickly.*−X/) }),
    );
  });
});
