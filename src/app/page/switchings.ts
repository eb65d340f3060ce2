// A solution's switchings as a table, in which the arcs can be seen to shrink.
import { formatNumber } from '../../base/format.ts';
import { DATA_DIGITS } from '../../base/numerics/rounding.ts';
import { numberLabel } from '../../figure/charts/notation.ts';
import type { Solution } from '../../paper/shooting/solve.ts';
import { html, table, type Html } from '../../base/html.ts';
import { whole } from './prose.ts';
import { hint } from './solution.ts';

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
