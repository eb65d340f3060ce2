import { describe, expect, it } from 'vitest';
import { checkState } from '../../../src/paper/model/problem.ts';
import { advance, replay } from '../../../src/paper/model/three-level.ts';
import { distance, norm, type Vector } from '../../../src/base/numerics/vector.ts';

/** Runge–Kutta on the equations as the paper writes them, with the cost as a fourth coordinate. */
function integrate(start: Vector, u: number, delta: number, duration: number) {
  const rate = ([x1, x2, x3]: number[]) => [-delta * x2, delta * x1 - u * x3, u * x2, x1 * x1];
  const plus = (a: number[], b: number[], factor: number) => a.map((value, i) => value + factor * b[i]);
  const steps = 4000;
  const h = duration / steps;
  let x = [...start, 0];
  for (let step = 0; step < steps; step++) {
    const k1 = rate(x);
    const k2 = rate(plus(x, k1, h / 2));
    const k3 = rate(plus(x, k2, h / 2));
    const k4 = rate(plus(x, k3, h));
    x = plus(x, plus(plus(k1, k4, 1), plus(k2, k3, 1), 2), h / 6);
  }
  return { state: [x[0], x[1], x[2]] as const, cost: x[3] };
}

describe('the exact motion', () => {
  it.each([1, 100, 1e4])('keeps its digits over a step of %s times 1000 radians', (duration) => {
    // Without a control, x₁ = cos Δt.
    const cost = duration / 2 + Math.sin(2000 * duration) / 4000;
    expect(advance([1, 0, 0], 0, 1000, duration).cost / cost).toBeCloseTo(1, 14);
  });

  it.each([
    [1, 10, 0.4],
    [-1, 0.5, 5],
    [0, 1, 2],
    [0.3, 2, -1],
    [1, 3, 1e-3],
  ])('agrees with integration for u = %s, Δ = %s, t = %s', (u, delta, duration) => {
    const start = [0.48, -0.6, 0.64] as const;
    const [exact, numerical] = [advance, integrate].map((move) => move(start, u, delta, duration));
    expect(distance(exact.state, numerical.state)).toBeLessThan(1e-12);
    expect(exact.cost / numerical.cost).toBeCloseTo(1, 11);
  });

  it('keeps the digits of a tiny cost near the target', () => {
    expect(advance([0, 0, 1], 1, 10, 1e-9).cost / ((100 * 1e-45) / 20)).toBeCloseTo(1, 13);
  });

  it('is the same in many steps as in one', () => {
    const steps = 10_000;
    const many = replay([0, 1, 0], 10, new Float64Array(steps).fill(-1), () => 2 / steps);
    const one = advance([0, 1, 0], -1, 10, 2);
    expect(distance(many.state, one.state)).toBeLessThan(1e-12);
    expect(many.cost).toBeCloseTo(one.cost, 12);
  });
});

describe('a state', () => {
  it.each([1e-320, 3, 1e308])('is normalised from a length of %s', (size) => {
    expect(norm(checkState([size, -size, 0], 'initial'))).toBeCloseTo(1, 15);
  });

  it.each([[[0, 0, 0]], [[0, 1]], [[0, NaN, 1]], [['0', 1, 0]], [null]])('is refused as %j', (value) => {
    expect(() => checkState(value, 'initial')).toThrow(/^initial /);
  });
});
