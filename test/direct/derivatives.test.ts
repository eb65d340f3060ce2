import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { slopesAlong } from '../../src/direct/arcs.ts';
import { transcribeFuller } from './fuller.ts';
import { chainOf, makeGrid } from '../../src/direct/grid.ts';
import { startPath, vectorAt } from '../../src/direct/path.ts';
import { sweep, workspace } from '../../src/direct/unrolled/riccati.ts';
import { SCHEMES, threeLevelStep, transcribe } from '../../src/direct/schemes.ts';
import { apply, repeat } from '../../src/model/step.ts';
import { matricesAt, tabulate } from '../../src/direct/unrolled/table.ts';
import { fullerAdvance, fullerArcCost } from '../../src/model/fuller.ts';
import { checkState } from '../../src/model/problem.ts';
import { replay } from '../../src/model/three-level.ts';
import { addScaled, cross, distance, dot, scale } from '../../src/numerics/vector.ts';

const settings = { seed: 5, numRuns: 100 };
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const logBetween = (min, max) => between(Math.log(min), Math.log(max)).map(Math.exp);
const state = fc.tuple(between(-1, 1), between(0.1, 1), between(-1, 1)).map((x) => checkState(x, 'state'));
const control = between(-1, 1);
const delta = logBetween(0.01, 1000);
const duration = logBetween(1e-6, 10);
const scheme = fc.constantFrom(...SCHEMES);

const take = (step, x) => ({
  state: addScaled(x, apply(step.change, x), 1),
  cost: dot(x, apply(step.cost, x)),
});
const entries = (step) => [...step.change, ...step.cost];
const largestGap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe('a step', () => {
  test("of the exact scheme is the model's motion, however long", () => {
    const property = fc.property(state, control, delta, duration, (x, u, delta, h) => {
      const ours = take(threeLevelStep('exact', delta, h, u), x);
      const radians = Math.ceil(Math.hypot(u, delta) * h);
      const model = replay(x, delta, new Array(radians).fill(u), () => h / radians);
      expect(distance(ours.state, model.state)).toBeLessThan(1e-15 * radians);
      expect(Math.abs(ours.cost - model.cost)).toBeLessThan(1e-15 * radians * h);
    });
    fc.assert(property, settings);
  });

  test('of the midpoint scheme solves the implicit equation', () => {
    const property = fc.property(state, control, delta, duration, (x, u, delta, h) => {
      const { state: next, cost } = take(threeLevelStep('midpoint', delta, h, u), x);
      const middle = scale(addScaled(x, next, 1), 0.5);
      const implicit = addScaled(x, cross([u, 0, delta], middle), h);
      expect(distance(next, implicit)).toBeLessThan(1e-14 * (1 + delta * h));
      expect(Math.abs(cost - h * middle[0] ** 2)).toBeLessThan(1e-14 * h);
    });
    fc.assert(property, settings);
  });

  test("of Fuller's problem is the model's motion", () => {
    const { state, cost } = take(transcribeFuller([0, 1], 2, 4).step(-0.7), [0.3, -0.9, 1]);
    const [x, y] = fullerAdvance([0.3, 0.9], -0.7, 0.5);
    expect(distance(state, [x, -y, 1])).toBeLessThan(1e-15);
    expect(cost).toBeCloseTo(fullerArcCost([0.3, 0.9], -0.7, 0.5), 15);
  });

  test('repeated up to a million times is one long step, with no loss of digits', () => {
    const property = fc.property(control, fc.integer({ min: 1, max: 1e6 }), (u, count) => {
      const repeated = repeat(threeLevelStep('exact', 10, 1 / count, u), count);
      expect(largestGap(entries(repeated), entries(threeLevelStep('exact', 10, 1, u)))).toBeLessThan(2e-14);
    });
    fc.assert(property, settings);
  });
});

describe('a table', () => {
  test('gives the step to rounding error', () => {
    const property = fc.property(scheme, control, delta, duration, (scheme, u, delta, h) => {
      const step = (u) => threeLevelStep(scheme, delta, h, u);
      const gap = largestGap(entries(matricesAt(tabulate(step, h), u, 0)), entries(step(u)));
      expect(gap).toBeLessThan(1e-14 * h * (1 + delta));
    });
    fc.assert(property, settings);
  });

  test("gives the step's derivatives, as finite differences do", () => {
    const property = fc.property(scheme, control, delta, duration, (scheme, u, delta, h) => {
      const step = (u) => threeLevelStep(scheme, delta, h, u);
      const table = tabulate(step, h);
      const du = 1e-3 / (1 + h);
      const [before, here, after] = [u - du, u, u + du].map((u) => entries(step(u)));
      const first = here.map((_, i) => (after[i] - before[i]) / (2 * du));
      const second = here.map((_, i) => (after[i] - 2 * here[i] + before[i]) / du ** 2);
      const tolerance = h * (1e-6 + 1e-8 * delta);
      expect(largestGap(entries(matricesAt(table, u, 1)), first)).toBeLessThan(tolerance * (1 + h));
      expect(largestGap(entries(matricesAt(table, u, 2)), second)).toBeLessThan(tolerance * (1 + h) ** 2);
    });
    fc.assert(property, settings);
  });
});

describe.each(SCHEMES)('with the %s scheme', (scheme) => {
  const initial = checkState([0.3, 0.8, 0.5], 'initial');
  const grid = makeGrid(transcribe({ delta: 2, initial, finalTime: 2, steps: 6, scheme, weight: 0.7 }), 1);
  const chain = chainOf(grid, grid.links);
  const pathOf = (u) => startPath(chain, (k) => u[k]);
  const moved = (u, k, by) => u.map((value, i) => (i === k ? value + by : value));
  const gradient = (f, u) => u.map((_, k) => (f(moved(u, k, 1e-5)) - f(moved(u, k, -1e-5))) / 2e-5);

  test("the Riccati sweep gives Newton's step for the finite-difference gradient and Hessian", () => {
    const u = [0.5, -0.3, 0.1, 0.7, -0.6, 0.2];
    const [mu, shift] = [0.3, 0.5];
    const merit = (u) => pathOf(u).objective + mu * pathOf(u).barrier;
    // The sweep is Newton's method exactly where the gradient vanishes, so go to such a point first.
    for (let i = 0; i < 300; i++) gradient(merit, u).forEach((slope, k) => (u[k] -= 0.4 * slope));
    // A stronger barrier then gives a small gradient that is not zero.
    const stronger = mu * 1.0001;
    const tilted = (u) => pathOf(u).objective + stronger * pathOf(u).barrier;

    const path = pathOf(u);
    const work = workspace(u.length);
    u.forEach((value, k) => work.multipliers.set([stronger / (1 + value), stronger / (1 - value)], 2 * k));
    const decrement = sweep(chain, path, work, stronger, shift);
    const newton = [];
    u.forEach((_, k) => {
      const corrected = pathOf(u.map((value, i) => value + (newton[i] ?? 0)));
      const drift = addScaled(vectorAt(corrected.states, k), vectorAt(path.states, k), -1);
      newton.push(work.policy[4 * k] + dot(vectorAt(work.policy.subarray(4 * k + 1), 0), drift));
    });

    // (H + shift)·δu = −g, with H·δu as a central difference of the gradient along δu.
    const g = gradient(tilted, u);
    const [ahead, behind] = [10, -10].map((t) =>
      gradient(
        tilted,
        u.map((value, k) => value + t * newton[k]),
      ),
    );
    const residual = g.map((slope, k) => slope + (ahead[k] - behind[k]) / 20 + shift * newton[k]);
    expect(Math.hypot(...g)).toBeGreaterThan(1e-5);
    expect(Math.hypot(...residual)).toBeLessThan(1e-4 * Math.hypot(...g));
    expect(-g.reduce((sum, slope, k) => sum + slope * newton[k], 0) / decrement).toBeCloseTo(1, 4);
  });

  test('the slopes along a held arc are the finite-difference gradient', () => {
    const u = new Array(6).fill(-1);
    const miss = addScaled(vectorAt(pathOf(u).states, 6), chain.target, -1);
    const slopes = slopesAlong(grid.links[0], -1)(initial, scale(miss, 2 * chain.weight), 6);
    const objective = (u) => {
      let [x, cost] = [initial, 0];
      for (const value of u) {
        const motion = take(grid.cell(value), x);
        [x, cost] = [motion.state, cost + motion.cost];
      }
      return cost + chain.weight * distance(x, chain.target) ** 2;
    };
    expect(largestGap([...slopes], gradient(objective, u))).toBeLessThan(1e-9);
  });
});
