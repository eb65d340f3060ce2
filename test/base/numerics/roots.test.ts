import { describe, expect, it } from 'vitest';
import { evaluate, firstRoot, slope } from '../../../src/base/numerics/polynomial.ts';
import { findRoot, narrow } from '../../../src/base/numerics/roots.ts';

const withRoots = (...roots: number[]): number[] =>
  roots.reduce((p, root) => [...p, 0].map((c, n) => (p[n - 1] ?? 0) - root * c), [1]);

describe('a polynomial', () => {
  it('has its value and slope', () => {
    expect([evaluate([1, -2, 3], 2), slope([1, -2, 3], 2)]).toEqual([9, 10]);
  });

  it('gives the first of several roots', () => {
    expect(firstRoot(withRoots(0.9, -0.1, 0.3, 0.5), 1)).toBeCloseTo(0.3, 14);
    expect(firstRoot(withRoots(1e-12, 0.5, -3e-12), 1)! / 1e-12).toBeCloseTo(1, 13);
    expect(firstRoot(withRoots(1), 1)).toBe(1);
  });

  it('does not lose a close pair of roots', () => {
    expect(firstRoot(withRoots(0.4, 0.400001, 3), 1)).toBeCloseTo(0.4, 9);
  });

  it('has no root where it only comes close to zero, or beyond the end', () => {
    expect(firstRoot([0.16 + 1e-13, -0.8, 1], 1)).toBeUndefined();
    expect(firstRoot(withRoots(1.01, -1), 1)).toBeUndefined();
  });
});

describe('a change of sign', () => {
  it('is narrowed to rounding in a few steps', () => {
    let calls = 0;
    expect(findRoot((x) => (calls++, Math.cos(x)), 0, 3)).toBeCloseTo(Math.PI / 2, 15);
    expect(calls).toBeLessThan(12);
  });

  it('is found at an end, and at an infinite slope', () => {
    expect(findRoot((x) => x, 0, 1)).toBe(0);
    expect(findRoot((x) => Math.cbrt(x - 0.3), 0, 1)).toBeCloseTo(0.3, 14);
  });

  it('is framed if it is a jump, even an infinite one', () => {
    const sample = (at: number) => ({ at, value: at < 0.7 ? -1 : Infinity });
    const [below, above] = narrow(sample, sample(0), sample(1));
    expect([below.value, above.value]).toEqual([-1, Infinity]);
    expect(above.at - below.at).toBeLessThan(1e-15);
  });

  it('is required', () => {
    expect(() => findRoot((x) => x + 1, 0, 1)).toThrow(/no change of sign/);
    expect(() => findRoot(() => NaN, 0, 1)).toThrow(/no change of sign/);
  });
});
