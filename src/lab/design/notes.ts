// What the user should know about a design.
import { significant } from '../../base/numerics/rounding.ts';
import { errorsOf } from '../../control/hardware.ts';
import { dipNotes, idleNotes } from '../../control/robustness.ts';
import type { Control } from '../../control/system-controls.ts';
import { systemNotes } from '../../control/system.ts';
import { missNotes } from '../pulse/miss.ts';
import { radiansIn, type CheckedCase } from './case.ts';
import { ceilingOf, speedLimitOf } from './speed-limit.ts';
import type { Found } from './task.ts';

/** An error that costs this much fidelity has not been mastered. */
const FRAGILE = 0.1;
/** A control whirls if this many of its steps, and this part of them, jump by more than half its range. Fewer are switchings. */
const WHIRLING = { jumps: 20, part: 0.02 };

/** With enough digits to show its distance from 1 and from the goal, and rounded down, so that it can be asked for. */
function shortOf(goal: number, fidelity: number): string {
  const digits = Math.min(
    14,
    Math.max(2 - Math.floor(Math.log10(1 - fidelity)), -Math.floor(Math.log10(goal - fidelity))),
  );
  const unit = Number(`1e${digits}`);
  return (Math.floor(fidelity * unit) / unit).toFixed(digits);
}

/** Says how near the best pulse came. The goal is "out of reach" only where a bound shows that no pulse at all can meet it. */
function missedGoalNote(
  goal: number,
  checked: CheckedCase,
  { timing, performance, searched }: Found,
): string {
  const { isLeast, samplePeriod, hardware, propagator } = checked;
  const [{ finalTime, ramp }, { fidelity, elsewhere }] = [timing, performance.worst];
  const hasErrors = errorsOf(hardware).length > 0;
  const best = `The best ${hasErrors ? 'worst fidelity ' : ''}found is ${shortOf(goal, fidelity)}`;
  const outOfReach = `A fidelity of ${goal} is out of reach`;
  if (ceilingOf(propagator.system) < goal)
    return `${outOfReach}: no coupling brings enough population to the target's levels. ${best}.`;

  const { shortest, longest } = speedLimitOf(propagator, goal);
  let opening = `No pulse with a fidelity of ${goal} was found`;
  const isDecayed = longest < (isLeast ? shortest : finalTime);
  if (isDecayed) opening = `${outOfReach}: every level decays too fast`;
  else if (searched) opening += `, up to a final time of ${significant(searched, 4)}`;
  else if (finalTime < shortest)
    opening = `${outOfReach}: the quantum speed limit is a time of ${significant(shortest, 4)}`;
  const lost = 1 - fidelity - elsewhere;
  const remedies = [
    !isLeast && 'the final time "least"',
    isDecayed || lost > elsewhere ? 'less decay' : isLeast && !samplePeriod && 'more steps',
    ramp && 'a shorter ramp',
    propagator.tau > 0 && 'a shorter rise time',
    hasErrors && 'smaller errors',
    'wider bounds',
  ].filter(Boolean);
  return (
    `${opening}. ${best}${isLeast ? `, at a final time of ${significant(finalTime, 4)}` : ''}. ` +
    `There ${significant(100 * Math.max(lost, elsewhere), 3)}% of the population ${lost > elsewhere ? 'decays' : 'misses the target'}. ` +
    `Ask for less, or try ${remedies.join(', or ')}.`
  );
}

export function notesOf(checked: CheckedCase, found: Found): string[] {
  const { propagator, fidelity: goal, samplePeriod, isLengthened } = checked;
  const {
    performance,
    timing: { finalTime, steps },
  } = found;
  const { fidelity, worst, pulse } = performance;
  const remedy = 'a longer final time or a larger weight';
  const notes = isLengthened
    ? [`The final time is not a whole number of sample periods, and has been lengthened to ${finalTime}.`]
    : [];
  if (goal === undefined) {
    const missed = missNotes(performance, `${samplePeriod ? '' : 'more steps, '}${remedy} may bring it over`);
    if (missed.length === 0 && fidelity - worst.fidelity >= FRAGILE)
      notes.push(
        `Within the range of the errors the fidelity falls to ${significant(worst.fidelity, 4)}; ${remedy} may raise it.`,
      );
    notes.push(...missed, ...dipNotes(performance));
  } else if (worst.fidelity < goal) notes.push(missedGoalNote(goal, checked, found));

  // A generator's samples cannot be made shorter.
  const radians = radiansIn(propagator, finalTime);
  if (radians > steps && !samplePeriod)
    notes.push(`The steps are too long to follow the system: that takes well over ${radians} of them.`);
  // Two controls that take turns quickly act like a third, their commutator. So ever finer steps can gain a little more.
  const isWhirling = ({ name, low, high }: Control): boolean =>
    pulse.controls[name].filter((u, k, all) => Math.abs(u - all[k - 1]) > (high - low) / 2).length >
    Math.max(WHIRLING.jumps, WHIRLING.part * steps);
  if (propagator.tau === 0 && propagator.system.controls.filter(isWhirling).length > 1)
    notes.push(
      `The controls jump back and forth every few steps. If your hardware cannot follow that, give it ${samplePeriod ? '' : 'longer steps or '}a rise time.`,
    );
  return [...notes, ...idleNotes(propagator), ...systemNotes(propagator.system)];
}
