// One step of constant control. It is linear in the state: X⁺ = X + DX, at the cost XᵀQX.
import { apply, inner, matrix, product, sizeOf, transpose, type Matrix } from '../base/numerics/matrix.ts';

export interface Step {
  /** D = R − I. The propagator R itself would lose a short step's digits beside the 1 on its diagonal. */
  change: Matrix;
  /** Q, which is symmetric. */
  cost: Matrix;
}

/** One step and then another, as one step. */
export function compose(first: Step, second: Step): Step {
  const n = sizeOf(first.change);
  const R = matrix(n, (i, j) => first.change[n * i + j] + (i === j ? 1 : 0));
  return {
    change: product(second.change, R, first.change),
    cost: product(transpose(R), product(second.cost, R), first.cost),
  };
}

/** The same step `count` times, as one step, by repeated squaring. */
export function repeat(step: Step, count: number): Step {
  if (count === 1) return step;
  const pairs = repeat(compose(step, step), Math.floor(count / 2));
  return count % 2 === 0 ? pairs : compose(pairs, step);
}

/** The entries of a step in a flat list: D row by row, then the upper triangle of Q. */
export function flatten({ change, cost }: Step): number[] {
  const n = sizeOf(change);
  const entries = [...change];
  for (let i = 0; i < n; i++) for (let j = i; j < n; j++) entries.push(cost[n * i + j]);
  return entries;
}

/** Moves the state over a step, and returns the cost. */
export function take({ change, cost }: Step, state: number[]): number {
  const paid = inner(state, apply(cost, state));
  apply(change, state).forEach((dx, i) => (state[i] += dx));
  return paid;
}
