// Just above the least time, the pulse changes like the square root of the time to spare, and so magnifies the
// deadline's rounding. A second solution, for a deadline that is later by that rounding, shows which digits hold.
import { DATA_DIGITS, significant } from '../../base/numerics/rounding.ts';
import { SAME_TIME } from './newton.ts';
import type { DeadlineSolution } from './solve.ts';

/** A value without the digits in which it differs from another. */
function sharedDigits(value: number, other = value): number {
  const digits = Math.floor(Math.log10(value)) - Math.floor(Math.log10(Math.abs(value - other)));
  return value > 0 ? significant(value, Math.max(1, Math.min(digits, DATA_DIGITS))) : value;
}

/** The answer for a deadline that was given as a number, with its cost and times cut to those digits. */
export function asKnown<Answer extends DeadlineSolution>(
  answer: Answer,
  solve: (deadline: number) => DeadlineSolution,
): Answer {
  if (answer.chatters) return answer;
  const other = solve(answer.deadline * (1 + 2 * SAME_TIME));
  const switchings = answer.switchings.map((one, k) => ({
    ...one,
    time: sharedDigits(one.time, other.switchings.at(k)?.time),
  }));
  return { ...answer, switchings, cost: sharedDigits(answer.cost, other.cost) };
}
