// The optimal control, by shooting backward from Fuller's switching curve (the paper's Section 4). The steps are:
//
// 1. Begin so near to |3⟩ that the problem is Fuller's, at a point of his switching curve (extremal.ts).
// 2. Follow the maximum principle backward from there, and switch at each zero of Φ (flow.ts).
// 3. Vary that point until an arc passes through the start (shooting.ts, branch.ts).
// 4. Of the two first controls, keep the one that has the sign of Φ (north.ts, route.ts).
// 5. Beyond the paper: check the conditions that make this extremal the optimum (theorem.ts).
//
// singular.ts and south.ts add two cases that the paper does not have: a small Δ, and a southern start.
// curve.ts, trajectory.ts and synthesis.ts sample the results for drawing.
//
// These words are ours, and not the paper's:
//
//     seed     The point of step 1. Its x₂ is the paper's x₂₀.
//     corner   An end of an arc: a switching, an end of a singular arc, or the start.
//     shot     The corners of one extremal, counted backward from its seed.
//     family   Extremals that depend on one parameter, such as the logarithm of the seed's x₂.
//     circle   The path of X under u = +1 or u = −1. A bang arc is a part of one.
//     depth    Δ − (ux₁ + Δx₃). It is constant on a circle, and zero on the one through the target.
//     size     max(|x₂|, √(|x₁|/Δ)): the distance from a pole in Fuller's scaling.
//     route    A first arc from the start to a corner, and then that corner's extremal.
import { checkDelta, checkState, normalisingNotes, type Problem } from '../model/problem.ts';
import { ignoredNotes } from '../model/ignored.ts';
import { boundOf, inUnits, reducedFrequency, type Units } from '../model/units.ts';
import { anObject } from '../../base/input/checks.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { arrival, controlAfter, cornersFrom, type Corner } from './extremal.ts';
import { fullerSize } from './flow.ts';
import { solveNorth } from './north.ts';
import { SAME_STATE, solveSouth } from './south.ts';
import { unmetCondition } from './theorem.ts';

export interface Switching {
  time: number;
  /** Near the end it has the digits that `time` has run out of. */
  timeToGo: number;
  state: Vector;
  controlAfter: number;
}

export interface Solution {
  delta: number;
  /** The start, at unit length. */
  initial: Vector;
  /** ∫x₁² dt */
  cost: number;
  finalTime: number;
  /** ±1, or 0 on a singular arc and at the target. */
  firstControl: number;
  /** Whether the control has a singular arc, where u = 0. */
  singular: boolean;
  /** Forward in time, down to a time to go of 1e-9. */
  switchings: Switching[];
  /**
   * Whether this extremal meets, to rounding, the conditions of the theorem that makes it the optimum over all controls.
   * If not, as from any southern start, it is the cheapest found, and `notes` says why.
   */
  guaranteed: boolean;
  /** What the user should know about this answer, as sentences. */
  notes: string[];
}

/** The switchings accumulate at the final time. Those with less time to go than this are not listed. */
export const SHORTEST_TIME_TO_GO = 1e-9;

/** A start of smaller size is the target: its cost, the fifth power of that size, would underflow. */
const SMALLEST_SIZE = 1e-50;

function findExtremal(initial: Vector, delta: number): Corner {
  if (initial[2] < 0) return solveSouth(initial, delta);
  return fullerSize(initial, delta) < SMALLEST_SIZE ? arrival([0, 0, 0], 0) : solveNorth(initial, delta);
}

function notesOn(given: readonly number[], initial: Vector, unmet: string | undefined): string[] {
  const notes = normalisingNotes(given);
  if (initial[2] < 0) {
    notes.push(
      `The start is south of the equator: the cheapest extremal found is not guaranteed to be the optimum. ${SAME_STATE}.`,
    );
  } else if (unmet) {
    notes.push(`The cheapest extremal found is not guaranteed to be the optimum: to rounding, ${unmet}.`);
  }
  return notes;
}

/** The control of an extremal, with the switchings that have at least the `shortest` time to go. */
export function controlOf(
  start: Corner,
  shortest: number,
): Pick<Solution, 'cost' | 'finalTime' | 'firstControl' | 'singular' | 'switchings'> {
  const corners = cornersFrom(start);
  const switchings: Switching[] = [];
  for (let n = 1, time = 0; n < corners.length && corners[n].timeToGo >= shortest; n++) {
    const { timeToGo, state } = corners[n];
    time += corners[n - 1].duration;
    switchings.push({ time, timeToGo, state, controlAfter: controlAfter(corners[n]) });
  }
  return {
    cost: start.costToGo,
    finalTime: start.timeToGo,
    firstControl: controlAfter(start),
    singular: corners.some(({ next }) => next?.control === 0),
    switchings,
  };
}

/** The solution for the bound 1, with the first corner of the extremal that it describes. */
export function solveExtremal(problem: Problem): { solution: Solution; start: Corner } {
  const delta = checkDelta(problem.delta, 'delta');
  const initial = checkState(problem.initial, 'initial');
  const start = findExtremal(initial, delta);
  const unmet = unmetCondition(initial, start, delta);
  const solution = {
    delta,
    initial,
    ...controlOf(start, SHORTEST_TIME_TO_GO),
    guaranteed: unmet === undefined,
    notes: notesOn(problem.initial, initial, unmet),
  };
  return { solution, start };
}

/** Runs a solver for the bound 1 on a problem in the user's units. `used` is a key that it reads besides. */
export function solveInUnits<Answer extends Solution>(
  problem: Problem & Units,
  solve: (reduced: Problem) => Answer,
  used?: 'switchings' | 'deadline',
): Answer & Required<Units> {
  anObject(problem, 'the problem');
  const bound = boundOf(problem);
  const delta = reducedFrequency(checkDelta, bound)(problem.delta, 'delta');
  const answer = inUnits(solve({ delta, initial: problem.initial }), bound);
  return { ...answer, delta: problem.delta, bound, notes: [...answer.notes, ...ignoredNotes(problem, used)] };
}

/** The control that reaches |3⟩ at the least ∫x₁² dt. Throws an InputError for bad input or a refused search. */
export const solveOptimal = (problem: Problem & Units): Solution & Required<Units> =>
  solveInUnits(problem, (reduced) => solveExtremal(reduced).solution);
