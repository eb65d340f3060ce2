// The words that captions share. A caption is plain text, and each of its sentences follows from the data.
import { numberLabel, stateLabel } from '../../src/figure/charts/notation.ts';
import type { Solution } from '../../src/paper/shooting/solve.ts';
import type { Problem } from '../../src/paper/model/problem.ts';

/** Joins the sentences that apply. */
export const sentences = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(' ');

/** "a, b and c" */
export const listed = (items: readonly (string | number)[]): string =>
  [items.slice(0, -1).join(', '), ...items.slice(-1)].filter((part) => part !== '').join(' and ');

export const deltaLabel = (delta: number): string => `Δ = ${numberLabel(delta, 12)}`;

export const deltasLabel = (deltas: number[]): string =>
  `Δ = ${listed(deltas.map((delta) => numberLabel(delta, 12)))}`;

export const caseLabel = ({ delta, initial }: Problem): string =>
  `${deltaLabel(delta)} from ${stateLabel(initial)}`;

/** Some of the grids of a series, by their N. */
export const gridsLabel = (some: number[], all: number): string =>
  some.length === all && all > 1 ? 'every N' : `N = ${listed(some)}`;

type Guarantee = Pick<Solution, 'guaranteed'>;

/** "optimal control", or "best control found" where a cheaper one may have been missed. */
export const best = ({ guaranteed }: Guarantee, noun: string): string =>
  guaranteed ? `optimal ${noun}` : `best ${noun} found`;

/** The solution's name in a legend. */
export const optimumName = ({ guaranteed }: Guarantee): string => (guaranteed ? 'optimum' : 'best found');

/** The solution's name in a sentence. */
export const theOptimum = ({ guaranteed }: Guarantee): string =>
  guaranteed ? 'the optimum' : 'the best extremal found';

/** When the control is zero, if it ever is. */
export function singularNote({ singular, firstControl, switchings, finalTime }: Solution): string | false {
  if (!singular) return false;
  const arcs = [{ time: 0, controlAfter: firstControl }, ...switchings];
  const spans = arcs.flatMap(({ time, controlAfter }, i) =>
    controlAfter === 0
      ? `from t = ${numberLabel(time, 3)} to ${numberLabel(arcs[i + 1]?.time ?? finalTime, 3)}`
      : [],
  );
  return `On the singular arc, ${listed(spans)}, the state follows the equator with u = 0.`;
}

/** Names the grids on which the state turns by more than a radian in a step, whatever the control. */
export function coarseNote(delta: number, fixedTime: number, counts: number[]): string | false {
  const coarse = counts.filter((steps) => delta * fixedTime > steps);
  return (
    coarse.length > 0 &&
    `For ${gridsLabel(coarse, counts.length)} a step is longer than 1/Δ, too long to follow the state's rotation.`
  );
}

/** Names the grids that are missing from a figure. */
export const unconvergedNote = (counts: number[], where = ''): string | false =>
  counts.length > 0 &&
  `The optimiser did not converge for N = ${listed(counts)}${where}. Such runs are left out.`;
