// The solvers take the bound on the control as 1. With a bound u₀, solve for Δ/u₀, then divide times and cost by u₀.
import { checkDelta, type Problem } from '../model/problem.ts';
import { numberIn, type Check } from '../numerics/input.ts';
import { significant } from '../numerics/rounding.ts';
import type { Pulse } from './pulse.ts';

/** A problem in the user's units: Δ and the bound are angular frequencies, in the inverse of the unit of time. */
export interface Setting extends Problem {
  bound: number;
}

export const checkBound: Check<number> = numberIn(1e-18, 1e18);
export const checkDecay: Check<number> = numberIn(0, 1e24);

/** Without the division's own rounding, which could take 0.15 / 3 out of the range of Δ. */
const ratio = (delta: number, bound: number): number =>
  bound === 1 ? delta : significant(delta / bound, 15);

/** The same problem with the bound 1. */
export const reduced = ({ delta, initial, bound }: Setting): Problem => ({
  delta: checkDelta(ratio(delta, bound), bound === 1 ? 'delta' : 'delta over the bound'),
  initial,
});

/** A pulse of the reduced problem, in the user's units. */
export const pulseInUnits = (pulse: Pulse, bound: number): Pulse =>
  bound === 1
    ? pulse
    : {
        times: Float64Array.from(pulse.times, (time) => time / bound),
        controls: Float64Array.from(pulse.controls, (control) => control * bound),
      };
