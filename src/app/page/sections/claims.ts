// The table of the paper's claims. Its filter is a checkbox and a style, so it needs no script.
import { PAPER } from '../../../paper/model/problem.ts';
import { groupBy } from '../../../base/numerics/sequence.ts';
import type { Row } from '../../../pipeline/codec/csv.ts';
import { html, table, type Html } from '../../../pipeline/review/html.ts';
import { prose } from '../prose.ts';
import { caseOf } from '../solution.ts';

const DIFFERING = ['disagrees', 'agrees in part'];
const DIFFERENCES: Partial<Record<string, string>> = {
  slip: 'a slip of sign or typing',
  result: 'a result differs',
};

const cell = (row: Row, column: string): string => String(row[column] ?? '');
const differs = (row: Row): boolean => DIFFERING.includes(cell(row, 'verdict'));
const differenceOf = (row: Row): string | undefined => DIFFERENCES[cell(row, 'difference')];

/** How many rows there are of each kind, such as "agrees, 30; disagrees, 2". */
const tally = (rows: Row[], kindOf: (row: Row) => string | undefined): string =>
  [...groupBy(rows, kindOf)]
    .flatMap(([kind, { length }]) => (kind ? [`${kind} (${length})`] : []))
    .sort()
    .join(', ');

function cellsOf(row: Row): (Html | string)[] {
  const [note, difference] = [cell(row, 'note'), differenceOf(row)];
  return [
    cell(row, 'where'),
    html`${prose(cell(row, 'claim'))}${note && html`<small>${prose(note)}</small>`}`,
    prose(cell(row, 'printed')),
    prose(cell(row, 'computed')),
    html`<span class="verdict${differs(row) && ' differs'}">${cell(row, 'verdict')}</span>
      ${difference && html`<small>${difference}</small>`}`,
  ];
}

export function claims(rows: Row[]): Html {
  const differences = tally(rows, differenceOf);
  return html`<section id="claims">
    <h2>The paper's claims</h2>
    <p>
      These are the paper's numbers and checkable statements. The table is always for the paper's own case,
      ${caseOf(PAPER)}, whatever this run's parameters are. A row that uses another case names it.
    </p>
    <p>
      The verdicts: ${tally(rows, (row) => cell(row, 'verdict'))}.
      ${differences && `The disagreements: ${differences}.`}
    </p>
    <label class="filter">
      <input type="checkbox" id="disagreeing" /> Show only the ${rows.filter(differs).length} claims that disagree, wholly
      or in part
    </label>
    ${table(['Where', 'Claim', 'Printed', 'Computed', 'Verdict'], rows.map(cellsOf))}
  </section>`;
}
