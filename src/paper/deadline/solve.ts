// The cheapest control that reaches |3⟩ exactly by a deadline. It exists from the least time on, switches only finitely
// often, and becomes the chattering optimum at t_f. family.ts has its extremals, and search.ts picks one.
import { checkDelta, checkState, type Problem } from '../model/problem.ts';
import { TARGET, finalStateOf } from '../model/three-level.ts';
import { boundOf, type Units } from '../model/units.ts';
import { refuse, type Check } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { last } from '../../base/sequence.ts';
import { distance, type Vector } from '../../base/numerics/vector.ts';
import { cornersFrom } from '../shooting/extremal.ts';
import { TIE, negligibleTime } from '../shooting/route.ts';
import { controlOf, solveExtremal, solveInUnits, type Solution } from '../shooting/solve.ts';
import { SAME_STATE } from '../shooting/south.ts';
import { unmetOnArcs } from '../shooting/theorem.ts';
import { NOISE } from '../switchings/solve.ts';
import { DATA_DIGITS, significant } from '../../base/numerics/rounding.ts';
import { SAME_TIME } from './newton.ts';
import { extremalArrivingAt, extremalsAfter, fastestExtremal, type Bracket } from './search.ts';

/** A time, or 'least' for the fastest pulse. */
export type Deadline = number | 'least';

export interface DeadlineProblem extends Problem, Units {
  /** The time by which the pulse must reach |3⟩, or 'least' for the fastest pulse. */
  deadline: Deadline;
}

/** `guaranteed` says that the pulse meets the theorem's conditions, so that no control that is in time costs less. */
export interface DeadlineSolution extends Solution {
  /** As it was asked for, with the least time in place of 'least'. */
  deadline: number;
  /** No control reaches |3⟩ sooner. */
  leastTime: number;
  /** Whether the deadline is t_f or later, so that the answer is the chattering optimum. */
  chatters: boolean;
  /** The least cost without a deadline. */
  optimalCost: number;
  /** The cost over that. */
  excess: number;
  /** From the target, after the listed switchings. */
  distance: number;
}

/** What a certificate needs: the pulse and, unless it chatters, L on arrival. */
export interface Witness {
  pulse: Solution;
  costate?: Vector;
}

/** Two points of the curve of cost against time differ by at least this part of the time saved. */
const DISTINCT = 1e-4;

export const checkDeadline: Check<Deadline> = (value, name) =>
  value === 'least' || (typeof value === 'number' && value >= 0 && value < Infinity)
    ? value
    : refuse(name, 'a time that is not negative, or "least"', value);

function distanceAfter({ initial, delta, firstControl, switchings, finalTime }: Solution): number {
  const controls = [firstControl, ...switchings.map(({ controlAfter }) => controlAfter)];
  const toGo = [finalTime, ...switchings.map(({ timeToGo }) => timeToGo), 0];
  return distance(
    finalStateOf(initial, delta, controls, (arc) => toGo[arc] - toGo[arc + 1]),
    TARGET,
  );
}

function unmetAt(time: number, [start, other]: Bracket, { initial, delta }: Solution): string | undefined {
  const unmet = unmetOnArcs(initial, start, delta);
  if (unmet || Math.abs(start.timeToGo - time) < negligibleTime(initial, delta)) return unmet;
  // The least cost never rises with the deadline. So an early pulse is as good as any if a late optimum costs the same.
  const isFlat = start.costToGo <= other.costToGo * (1 + TIE) && !unmetOnArcs(initial, other, delta);
  return isFlat ? undefined : 'it arrives early';
}

/** The pulse that should arrive at this time, from a bracket whose first extremal is not late. */
function pulseAt(time: number, [start, other]: Bracket, optimum: Solution): Solution {
  const negligible = negligibleTime(optimum.initial, optimum.delta);
  const unmet = unmetAt(time, [start, other], optimum);
  const warning = `The pulse is not guaranteed to be the cheapest for its deadline: to rounding, ${unmet}.`;
  return {
    ...optimum,
    ...controlOf(start, negligible),
    finalTime: time - start.timeToGo < negligible ? time : start.timeToGo,
    guaranteed: unmet === undefined,
    notes: unmet ? [...optimum.notes, warning] : optimum.notes,
  };
}

/** One start's answers for the bound 1. The optimum and the fastest pulse, which every deadline needs, are found once. */
export function deadlineSolver(problem: Problem): {
  optimum: Solution;
  leastTime: number;
  /** A deadline before the least time gets the fastest pulse. */
  solve: (deadline: Deadline) => DeadlineSolution;
  witness: (deadline: number) => Witness;
  /** Pulses from the fastest on, each the cheapest for its own time, until the excess is lost in rounding. */
  curve: (perSwitching: number) => Solution[];
} {
  checkDelta(problem.delta, 'delta');
  if (checkState(problem.initial, 'initial')[2] < 0) {
    const opposite = Array.from(problem.initial, (coordinate) => 0 - coordinate).join(',');
    throw new InputError(`a deadline needs a start with x₃ ≥ 0. ${SAME_STATE}: start from ${opposite}`);
  }
  const { solution: optimum, start: chattering } = solveExtremal(problem);
  const { finalTime } = optimum;
  const fastest = finalTime === 0 ? chattering : fastestExtremal(optimum);
  const leastTime = fastest.timeToGo;

  /** There is none if the optimum is in time. */
  function bracketOf(deadline: number): Bracket | undefined {
    if (finalTime === 0) return undefined;
    if (deadline <= leastTime * (1 + SAME_TIME)) return [fastest, fastest];
    if (deadline >= finalTime * (1 - SAME_TIME)) return undefined;
    const [nearer, other] = extremalArrivingAt(deadline, optimum, fastest, chattering);
    return nearer.timeToGo - deadline < negligibleTime(optimum.initial, optimum.delta)
      ? [nearer, other]
      : [other, nearer];
  }

  function witness(deadline: number): Witness {
    const bracket = bracketOf(deadline);
    if (!bracket) return { pulse: optimum };
    const time = bracket[1] === bracket[0] ? leastTime : deadline;
    return { pulse: pulseAt(time, bracket, optimum), costate: last(cornersFrom(bracket[0])).costate };
  }

  function solve(asked: Deadline): DeadlineSolution {
    const deadline = asked === 'least' ? leastTime : asked;
    const { pulse } = witness(deadline);
    return {
      ...pulse,
      deadline,
      leastTime,
      chatters: pulse === optimum && finalTime > 0,
      optimalCost: optimum.cost,
      excess: pulse.cost - optimum.cost,
      distance: distanceAfter(pulse),
    };
  }

  function curve(perSwitching: number): Solution[] {
    const pulses = [witness(leastTime).pulse];
    if (finalTime === 0) return pulses;
    for (const start of extremalsAfter(fastest, optimum, perSwitching)) {
      if (!(start.costToGo > optimum.cost * (1 + NOISE))) break;
      const isLater = start.timeToGo - last(pulses).finalTime > DISTINCT * (finalTime - start.timeToGo);
      if (isLater) pulses.push(pulseAt(start.timeToGo, [start, start], optimum));
    }
    return pulses;
  }
  return { optimum, leastTime, solve, witness, curve };
}

/** A deadline for the bound 1, unless it is before the least time. */
export function reducedDeadline(deadline: Deadline, leastTime: number, bound: number): number {
  if (deadline === 'least') return leastTime;
  if (deadline * bound >= leastTime * (1 - SAME_TIME)) return deadline * bound;
  throw new InputError(
    `no pulse reaches |3⟩ by the deadline ${deadline}: the least time is ${leastTime / bound}`,
  );
}

/**
 * The control that reaches |3⟩ by the deadline at the least ∫x₁² dt. Throws an InputError for bad input, for a
 * southern start, and for a deadline before the least time.
 */
export function solveByDeadline(problem: DeadlineProblem): DeadlineSolution & Required<Units> {
  const answer = solveInUnits(
    problem,
    (reduced) => {
      const [deadline, bound] = [checkDeadline(problem.deadline, 'deadline'), boundOf(problem)];
      const { leastTime, solve } = deadlineSolver(reduced);
      return solve(reducedDeadline(deadline, leastTime, bound));
    },
    'deadline',
  );
  return problem.deadline === 'least' ? answer : { ...answer, deadline: problem.deadline };
}

/** A value without the digits in which it differs from another. */
function sharedDigits(value: number, other = value): number {
  const digits = Math.floor(Math.log10(value)) - Math.floor(Math.log10(Math.abs(value - other)));
  return value > 0 ? significant(value, Math.max(1, Math.min(digits, DATA_DIGITS))) : value;
}

/** The answer for a deadline that was given as a number, with its cost and times cut to the digits that hold. */
export function asKnown<Answer extends DeadlineSolution>(
  answer: Answer,
  solve: (deadline: number) => DeadlineSolution,
): Answer {
  if (answer.chatters) return answer;
  // Just above the least time, the pulse changes like the square root of the time to spare, and so magnifies the
  // deadline's rounding. A second solution, for a deadline that is later by that rounding, shows which digits hold.
  const other = solve(answer.deadline * (1 + 2 * SAME_TIME));
  const switchings = answer.switchings.map((one, k) => ({
    ...one,
    time: sharedDigits(one.time, other.switchings.at(k)?.time),
  }));
  return { ...answer, switchings, cost: sharedDigits(answer.cost, other.cost) };
}
