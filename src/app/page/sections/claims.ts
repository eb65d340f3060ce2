// The table of the paper's claims. Its filter is a checkbox and a style, so it needs no script.
import { PAPER, type Problem } from '../../../paper/model/problem.ts';
import { groupBy } from '../../../base/sequence.ts';
import type { Row } from '../../../base/table/table.ts';
import { html, table, type Html } from '../../../base/html.ts';
import { prose } from '../prose.ts';
import { caseOf, isPapers } from '../solution.ts';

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

/** On the page of another case, a bare "Figure 5" would be taken for the one above. */
const ofThePaper = (text: string): string =>
  text.replace(/(?<![Tt]he paper's )\bFigures? \d+/g, (name, at: number) =>
    /(?:^|\. )$/.test(text.slice(0, at)) ? `The paper's ${name}` : `the paper's ${name}`,
  );

function cellsOf(row: Row, isOtherCase: boolean): (Html | string)[] {
  const said = (column: string): string => (isOtherCase ? ofThePaper(cell(row, column)) : cell(row, column));
  const [note, difference] = [said('note'), differenceOf(row)];
  return [
    cell(row, 'where'),
    html`${prose(said('claim'))}${note && html`<small>${prose(note)}</small>`}`,
    prose(cell(row, 'printed')),
    prose(cell(row, 'computed')),
    html`<span class="verdict${differs(row) && ' differs'}">${cell(row, 'verdict')}</span>
      ${difference && html`<small>${difference}</small>`}`,
  ];
}

export function claims(rows: Row[], run?: Problem): Html {
  const isOtherCase = run !== undefined && !isPapers(run);
  const differences = tally(rows, differenceOf);
  return html`<section id="claims">
    <h2>The paper's claims</h2>
    <p>
      These are the paper's numbers and checkable statements, as printed there and as computed here. The table is always
      for the paper's own case, ${caseOf(PAPER)}${isOtherCase && html`, <b>and not for this run's</b>`}. A row that uses
      another case names it.
    </p>
    <p>
      The symbols are the paper's. A formula's <em>residual</em>, or relative error, is the largest difference between its two sides along the
      optimum, relative to the size of its left side. So a residual near 0 confirms it, and a residual of 2 means a wrong sign.
    </p>
    <p>
      The verdicts: ${tally(rows, (row) => cell(row, 'verdict'))}.
      ${differences && `The disagreements: ${differences}.`}
    </p>
    <label class="filter">
      <input type="checkbox" id="disagreeing" /> Show only the ${rows.filter(differs).length} claims that disagree, wholly
      or in part
    </label>
    ${table(
      ['Where', 'Claim', 'Printed', 'Computed', 'Verdict'],
      rows.map((row) => cellsOf(row, isOtherCase)),
    )}
  </section>`;
}
