// What the page says of one solution, be it the run's or the explorer's. Each sentence follows from its numbers.
import type { TopLevelSpec } from 'vega-lite';
import { numberLabel, stateLabel } from '../../figure/charts/notation.ts';
import { SHORTEST_TIME_TO_GO, type Solution } from '../../paper/shooting/solve.ts';
import { PAPER, type Problem } from '../../paper/model/problem.ts';
import type { Units } from '../../paper/model/units.ts';
import { DATA_DIGITS } from '../../base/numerics/rounding.ts';
import type { Entry } from '../../lab/pulse/wording.ts';
import { html, table, type Html } from '../../base/html.ts';
import { prose, unbroken, whole } from './prose.ts';
import { formatNumber } from '../../base/format.ts';

export type Solved = Solution & Units;

/** What a card shows. The chart's description is its caption. */
export interface Answer {
  text: Html;
  chart?: TopLevelSpec;
}

export const digits = (value: number): string => numberLabel(value, DATA_DIGITS);

export const caseOf = ({ delta, initial, bound = 1 }: Problem & Units): string =>
  `Δ = ${digits(delta)}${bound === 1 ? '' : ` and u₀ = ${digits(bound)}`}, from ${stateLabel(initial)}`;

export const caseLine = (problem: Problem & Units, subject = html`For`): Html =>
  html`<p class="case">${subject} ${prose(caseOf(problem))}</p>`;

export const citedParameters = ({ delta, initial, bound = 1 }: Solved): string =>
  `delta=${delta}, initial=[${initial.join(', ')}], bound=${bound}`;

export const isPapers = ({ delta, initial }: Problem): boolean =>
  delta === PAPER.delta && initial.every((x, i) => x === PAPER.initial[i]);

export const isAtTarget = ({ finalTime }: Solution): boolean => finalTime === 0;

export const nameOf = ({ guaranteed }: Solution): string => (guaranteed ? 'optimum' : 'best found');

/** When u = 0 starts and ends. */
function singularArc({ firstControl, switchings, finalTime }: Solution): [number, number] | undefined {
  const arcs = [{ time: 0, controlAfter: firstControl }, ...switchings];
  const index = finalTime > 0 ? arcs.findIndex(({ controlAfter }) => controlAfter === 0) : -1;
  return index < 0 ? undefined : [arcs[index].time, arcs.at(index + 1)?.time ?? finalTime];
}

function switchingText(solution: Solved): string {
  if (isAtTarget(solution)) return 'none: the start is the target';
  const shortest = numberLabel(SHORTEST_TIME_TO_GO / (solution.bound ?? 1), 3);
  return `infinitely many, ${solution.switchings.length || 'none'} of them more than ${shortest} before the end`;
}

function singularText(solution: Solution): string {
  const arc = singularArc(solution);
  if (!arc) return 'no';
  const [from, to] = arc;
  return `yes, of length ${digits(to - from)}: u = 0 along the equator from t = ${numberLabel(from)} to ${numberLabel(to)}`;
}

export const structureOf = (solution: Solved): Entry[] => [
  ['switchings', switchingText(solution)],
  ['singular arc', singularText(solution)],
];

/** The text of the entry `verbatim` is the reader's own, in which nothing is a variable. */
export const factList = (entries: Entry[], verbatim?: string): Html =>
  html`<dl class="facts">
    ${entries.map(([name, text]) => html`<dt>${prose(name)}</dt><dd>${name === verbatim ? text : prose(text)}</dd>`)}
  </dl>`;

export const hint = (text: string): Html => html`<p class="hint">${prose(unbroken(text))}</p>`;

export const noteList = (notes: string[]): Html =>
  html`${notes.map((note) => html`<p class="note">${prose(note)}</p>`)}`;

/** The arcs shrink over fewer switchings than this. A large Δ has hundreds of equal arcs before, which are folded. */
const SHOWN = 24;

const HEADER = ['Time', 'Time to go', 'Next control', 'Arc length', 'Ratio'];

const KEY =
  'Each row is a switching. The time to go is t_f − t. An arc is a stretch of constant control, and the row gives the ' +
  'length of the one that ends there. The ratio is how many times shorter it is than the arc before.';

const cell = (value: number, digits = DATA_DIGITS): string =>
  whole(formatNumber(value, digits, { notation: 'print', keepsZeros: true }));

function rowsOf({ switchings, finalTime }: Solution): string[][] {
  const toGo = [finalTime, ...switchings.map(({ timeToGo }) => timeToGo)];
  const lengths = switchings.map(({ timeToGo }, n) => toGo[n] - timeToGo);
  return switchings.map(({ time, timeToGo, controlAfter }, n) => [
    cell(time),
    cell(timeToGo),
    numberLabel(controlAfter),
    cell(lengths[n], 4),
    n > 0 ? cell(lengths[n - 1] / lengths[n], 5) : '',
  ]);
}

/** The switchings as a table, in which the arcs can be seen to shrink. */
export function switchingTable(solution: Solution): Html | undefined {
  const rows = rowsOf(solution);
  if (rows.length === 0) return undefined;
  const earlier = rows.length > SHOWN + 1 ? rows.slice(0, -SHOWN) : [];
  const folded =
    earlier.length > 0 &&
    html`<details><summary>The ${earlier.length} earlier switchings</summary>${table(HEADER, earlier)}</details>`;
  return html`<div class="switchings">
    ${hint(KEY)}
    ${folded}${table(HEADER, rows.slice(earlier.length))}
  </div>`;
}
