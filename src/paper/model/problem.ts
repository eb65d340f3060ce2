import { numberIn, refuse, type Check } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { norm, type Vector } from '../../base/numerics/vector.ts';

/** A transfer to |3⟩, in units where the bound on the control is 1. */
export interface Problem {
  /** The fixed coupling Δ between |1⟩ and |2⟩. */
  delta: number;
  /** The start (x₁, x₂, x₃). It is normalised if need be. */
  initial: readonly number[];
}

/** The case that the paper solves. */
export const PAPER = { delta: 10, initial: [0, 1, 0] } as const satisfies Problem;

/** The range of Δ in which the optimum is computed. */
export const checkDelta = numberIn(0.05, 1000);

/** A length this close to 1 is 1 but for rounding. */
const UNIT_TOLERANCE = 4 * Number.EPSILON;

export const isUnit = (state: readonly number[]): boolean =>
  Math.abs(norm([state[0], state[1], state[2]]) - 1) <= UNIT_TOLERANCE;

export const normalisingNotes = (given: readonly number[]): string[] =>
  isUnit(given) ? [] : ['The start was not of unit length, and has been normalised.'];

/** Accepts any three finite numbers that are not all zero, and returns them at unit length. */
export const checkState: Check<Vector> = (value, name) => {
  const items: unknown = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  if (!Array.isArray(items) || items.length !== 3 || !items.every(Number.isFinite)) {
    return refuse(name, 'three numbers x1, x2, x3', items);
  }
  const [x1, x2, x3] = items as number[];
  const state: Vector = [x1, x2, x3];
  if (isUnit(state)) return state;
  const largest = Math.max(...state.map(Math.abs));
  if (largest === 0) throw new InputError(`${name} is zero, which is not a state`);
  const moderate = divide(state, largest); // so that the squares neither overflow nor vanish
  return divide(moderate, norm(moderate));
};

const divide = ([x1, x2, x3]: Vector, by: number): Vector => [x1 / by, x2 / by, x3 / by];
