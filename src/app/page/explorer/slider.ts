// The scale of the deadline's slider. Each factor α closer to t_f adds one switching, so on an even scale of time all but
// a few would crowd into the last pixel. This scale is even in the logarithm of the time saved.
import { exponentOf } from '../../../base/format.ts';
import { decimals, significant } from '../../../base/numerics/rounding.ts';
import type { Deadline } from '../../../paper/deadline/solve.ts';
import { ALPHA } from '../../../paper/model/fuller.ts';

/** The times that a deadline can lie between: that of the fastest pulse, and that of the chattering optimum. */
export interface Times {
  leastTime: number;
  optimalTime: number;
}

/** The right end, where there is no deadline. The left end, 0, is the fastest pulse. */
export const LAST_NOTCH = 100;
/** Page Up and Page Down move a slider by a tenth, which is then about one switching. */
const NOTCHES_PER_SWITCHING = 10;
const RATE = Math.log(ALPHA) / NOTCHES_PER_SWITCHING;

/** Rounded to two digits of the time saved, to be short in its field and still differ from its neighbours. */
export function deadlineAt(notch: number, { leastTime, optimalTime }: Times): Deadline | undefined {
  if (notch <= 0) return 'least';
  if (notch >= LAST_NOTCH) return undefined;
  const saved = (optimalTime - leastTime) * Math.exp(-RATE * notch);
  const digits = exponentOf(optimalTime) - exponentOf(saved / 2) + 2;
  return significant(optimalTime - saved, Math.min(digits, 17));
}

/** The nearest notch. Any deadline that saves time stays short of the right end. */
export function notchOf(deadline: Deadline | undefined, { leastTime, optimalTime }: Times): number {
  if (deadline === 'least') return 0;
  if (deadline === undefined || deadline >= optimalTime) return LAST_NOTCH;
  const notch = Math.log((optimalTime - leastTime) / (optimalTime - deadline)) / RATE;
  return Math.min(Math.max(decimals(notch, 0), 0), LAST_NOTCH - 1);
}
