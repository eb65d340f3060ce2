// What the user should know about a design that falls short.
import type { AnyPulse } from '../../base/pulse.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { minBy } from '../../base/sequence.ts';
import type { Performance } from '../../control/robustness.ts';
import type { Control } from '../../control/system-controls.ts';
import type { CheckedSystem } from '../../control/system.ts';
import { missNotes } from '../pulse/miss.ts';
import type { CheckedCase } from './case.ts';
import type { Timing } from './goal.ts';

/** An error that costs this much fidelity has not been mastered. */
const FRAGILE = 0.1;
/** A cause of a missed goal is named if it takes at least this part of the infidelity. */
const NOTABLE = 0.2;

export function shortfallNotes(performance: Performance<AnyPulse>): string[] {
  const { fidelity, worstFidelity } = performance;
  const missed = missNotes(
    performance,
    'a longer final time, more steps or a larger weight may bring it over',
  );
  if (missed.length > 0 || fidelity - worstFidelity < FRAGILE) return missed;
  return [
    `Within the range of the errors the fidelity falls to ${significant(worstFidelity, 4)}; a longer final time or a larger weight may raise it.`,
  ];
}

/** Several controls whirl if this many of their steps, and this part of them, jump by more than half the control's range. */
const WHIRLING = { jumps: 20, part: 0.02 };

/** Two controls that take turns quickly act like a third, their commutator. So ever finer steps can gain a little more. */
export function whirlNotes({ controls }: CheckedSystem, commands: Record<string, number[]>): string[] {
  const isWhirling = ({ name, low, high }: Control): boolean => {
    const u = commands[name];
    const jumps = u.filter((value, k) => k > 0 && Math.abs(value - u[k - 1]) > (high - low) / 2).length;
    return jumps > Math.max(WHIRLING.jumps, WHIRLING.part * u.length);
  };
  return controls.filter(isWhirling).length > 1
    ? [
        'The controls jump back and forth every few steps. If your hardware cannot follow that, give it longer steps or a rise time.',
      ]
    : [];
}

/** With enough digits to show its distance from 1 and from the goal, and rounded down, so that it can be asked for. */
function shortOf(goal: number, fidelity: number): string {
  const digits = Math.min(
    14,
    Math.max(2 - Math.floor(Math.log10(1 - fidelity)), -Math.floor(Math.log10(goal - fidelity))),
  );
  const unit = Number(`1e${digits}`);
  return (Math.floor(fidelity * unit) / unit).toFixed(digits);
}

/** Says how near the best pulse came to a required fidelity, and what would help, by where its population went. */
export function outOfReachNote(
  { fidelity: goal, isLeast }: Pick<CheckedCase, 'isLeast'> & { fidelity: number },
  { finalTime, ramp }: Timing,
  performance: Performance<AnyPulse>,
): string {
  const { propagator, scans, worstFidelity } = performance;
  const opening = `A fidelity of ${goal} is out of reach`;
  if (!propagator.form.isTarget.includes(true))
    return `${opening}: no coupling leads to the target from the start.`;
  const worst = minBy([performance, ...scans.flatMap(({ points }) => points)], ({ fidelity }) => fidelity);
  const [decayed, elsewhere] = [1 - worst.fidelity - worst.elsewhere, worst.elsewhere].map(
    (population) => population >= NOTABLE * (1 - worstFidelity),
  );
  const remedies = [
    elsewhere && !isLeast && 'a longer final time',
    elsewhere && isLeast && 'more or shorter steps',
    elsewhere && Boolean(ramp) && 'a shorter ramp',
    elsewhere && propagator.tau > 0 && 'a shorter rise time',
    elsewhere && scans.length > 0 && 'smaller errors',
    decayed && 'less decay',
    decayed && !isLeast && !elsewhere && 'another final time',
  ].filter((remedy) => remedy !== false);
  const percent = (population: number): string => `${significant(100 * population, 3)}%`;
  const causes = [
    decayed && `${percent(1 - worst.fidelity - worst.elsewhere)} of the population decays`,
    elsewhere && `${percent(worst.elsewhere)} ${decayed ? '' : 'of the population '}is left on other levels`,
  ].filter((cause) => cause !== false);
  return (
    `${opening}: the best ${scans.length > 0 ? 'worst fidelity ' : ''}found is ${shortOf(goal, worstFidelity)}` +
    `${isLeast ? `, at a final time of ${significant(finalTime, 4)}` : ''}. There ${causes.join(', and ')}. ` +
    `Ask for less, or try ${remedies.join(', ')} or wider bounds.` +
    (isLeast ? '' : ' The final time "least" looks for a time that is enough.')
  );
}
