// Units. With a bound u₀ on the control, solve for Δ/u₀ with the bound 1, then divide times and costs by u₀.
import { numberIn, positive, type Check } from '../../base/input/checks.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { checkBound } from '../../control/system.ts';
import type { Problem } from './problem.ts';

export interface Units {
  /** The bound u₀ on |u|: an angular frequency like Δ, in the inverse of the unit of time. 1 by default. */
  bound?: number;
}

/** A problem in the user's units. */
export type Setting = Problem & Required<Units>;

export const checkDecay = numberIn(0, 1e24);

export const boundOf = ({ bound }: Units): number => checkBound(bound ?? 1, 'bound');

/** Enough to keep a user's digits, and to drop the scaling's own rounding, which takes 0.15 / 3 below 0.05. */
const SCALED_DIGITS = 15;

/** A value in the units in which the bound is 1, where it must pass the check. */
const reduced =
  (scale: (value: number, bound: number) => number, how: string) =>
  (check: Check<number>, bound: number): Check<number> =>
  (value, name) =>
    bound === 1
      ? check(value, name)
      : check(significant(scale(positive(value, name), bound), SCALED_DIGITS), `${name} ${how} the bound`);

export const reducedFrequency = reduced((frequency, bound) => frequency / bound, 'over');
export const reducedTime = reduced((time, bound) => time * bound, 'times');

/** The fields of the solvers' answers that have a unit. A cost is an integral over time. */
const TIMES = new Set([
  'finalTime',
  'time',
  'timeToGo',
  'cost',
  'optimalCost',
  'excess',
  'objective',
  'deadline',
  'leastTime',
]);
const CONTROLS = new Set(['firstControl', 'controlAfter', 'control']);

/** An answer for the bound 1, in the user's units. */
export function inUnits<Answer extends object>(answer: Answer, bound: number): Answer {
  const scale = (value: unknown, key: string): unknown => {
    if (typeof value === 'number') {
      if (TIMES.has(key)) return value / bound;
      return CONTROLS.has(key) ? value * bound : value;
    }
    if (Array.isArray(value)) return value.map((item) => scale(item, key));
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([field, item]) => [field, scale(item, field)]));
  };
  return bound === 1 ? answer : (scale(answer, '') as Answer);
}
