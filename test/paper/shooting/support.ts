import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Solution } from '../../../src/paper/shooting/solve.ts';
import { TARGET, replay } from '../../../src/paper/model/three-level.ts';
import { distance, type Vector } from '../../../src/base/numerics/vector.ts';

export const fixture = <T>(name: string): T =>
  JSON.parse(readFileSync(new URL(`../../fixtures/${name}.json`, import.meta.url), 'utf8'));

export const expectNear = (actual: number, expected: number, tolerance: number) =>
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);

/** Plays a solution's control forward with the exact rotations, which the shooting does not use for the state. */
export function propagateForward({ delta, initial, firstControl, switchings, finalTime }: Solution) {
  const times = [0, ...switchings.map(({ time }) => time), finalTime];
  const controls = [firstControl, ...switchings.map(({ controlAfter }) => controlAfter)];
  const { state, cost } = replay(initial, delta, controls, (arc) => times[arc + 1] - times[arc]);
  return { cost, miss: distance(state, TARGET) };
}

export const onSphere = (longitude: number, x3: number): Vector => {
  const radius = Math.sqrt(1 - x3 * x3);
  return [radius * Math.cos(longitude), radius * Math.sin(longitude), x3];
};

/** Uniform, unlike fc.double, which is uniform over the doubles and so mostly tiny. */
export const between = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((n) => min + ((max - min) * n) / 1e9);

export const logBetween = (min: number, max: number) =>
  between(Math.log(min), Math.log(max)).map((x) => Math.min(max, Math.max(min, Math.exp(x))));

export const northern = fc
  .tuple(between(0, 2 * Math.PI), fc.oneof(between(0, 1), between(0, 1), fc.constant(0)))
  .map(([longitude, x3]) => onSphere(longitude, x3));

export const problems = fc.record({ delta: logBetween(0.05, 30), initial: northern });

export const forAll = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number, test: (value: T) => void) =>
  fc.assert(
    fc.property(arbitrary, (value) => void test(value)),
    { seed: 2206, numRuns, endOnFailure: true },
  );
