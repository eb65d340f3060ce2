import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SCHEMES, threeLevelStep, transcribe } from '../../../src/paper/direct/schemes.ts';
import { unrolledKernel } from '../../../src/control/optimiser/unrolled/kernel.ts';
import { lookUpJet } from '../../../src/control/optimiser/unrolled/table.ts';
import { repeat } from '../../../src/control/step.ts';
import { apply } from '../../../src/base/numerics/matrix.ts';
import { transcribeFuller } from '../../control/optimiser/fuller.ts';
import { fullerAdvance, fullerArcCost } from '../../../src/paper/model/fuller.ts';
import { checkState } from '../../../src/paper/model/problem.ts';
import { replay } from '../../../src/paper/model/three-level.ts';
import { addScaled, cross, distance, dot, scale } from '../../../src/base/numerics/vector.ts';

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
    const { state, cost } = take(transcribeFuller([0, 1], 2, 4).cell(1, -0.7)[0], [0.3, -0.9, 1]);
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
  const tableOf = (scheme, delta, finalTime) =>
    unrolledKernel(transcribe({ delta, initial: [0, 1, 0], finalTime, steps: 1, scheme, weight: 1 })).cell(1);
  function matricesAt(table, u, derivative) {
    const jet = new Float64Array(45);
    lookUpJet(table, u, jet);
    const entries = [...jet.slice(15 * derivative, 15 * (derivative + 1))];
    // D row by row, then the upper triangle of Q.
    return { change: entries.slice(0, 9), cost: [9, 10, 11, 10, 12, 13, 11, 13, 14].map((e) => entries[e]) };
  }

  test('gives the step to rounding error', () => {
    const property = fc.property(scheme, control, delta, duration, (scheme, u, delta, h) => {
      const step = (u) => threeLevelStep(scheme, delta, h, u);
      const gap = largestGap(entries(matricesAt(tableOf(scheme, delta, h), u, 0)), entries(step(u)));
      expect(gap).toBeLessThan(1e-14 * h * (1 + delta));
    });
    fc.assert(property, settings);
  });

  test("gives the step's derivatives, as finite differences do", () => {
    const property = fc.property(scheme, control, delta, duration, (scheme, u, delta, h) => {
      const step = (u) => threeLevelStep(scheme, delta, h, u);
      const table = tableOf(scheme, delta, h);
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
