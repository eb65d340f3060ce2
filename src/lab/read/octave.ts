// Octave's text files. Each variable has a line "# name: t", more comments on its type and size, and then its numbers.
import { checkRows, excerpt, fault, linesOf, MAX_ROWS, numberOf, type Line } from '../../base/input/text.ts';
import { fitsRecord, recordKeyOf, type Recorded } from './records.ts';
import { MAX_SERIES, append, emptySeries, type Found, type Series } from './series.ts';

interface Variable {
  name: string;
  line: number;
  facts: Map<string, string>;
  body: Line[];
}

/** A table's own comments may give a name and a type too, but not one of these. */
export const isOctave = (text: string): boolean =>
  /^[#%] name: \w+\r?\n[#%] type: [\w ]*(?:matrix|range)\r?\n[#%] (?:rows|ndims|base)/m.test(text);

function variablesOf(text: string): Variable[] {
  const variables: Variable[] = [];
  for (const line of linesOf(text)) {
    const fact = /^[#%] (\w+): (.*)/.exec(line.text);
    if (fact?.[1] === 'name')
      variables.push({ name: fact[2], line: line.number, facts: new Map(), body: [] });
    else if (fact) variables.at(-1)?.facts.set(fact[1], fact[2]);
    else if (/^\s*[^\s#%]/.test(line.text)) checkRows(variables.at(-1)?.body.push(line) ?? 0, line.number);
  }
  return variables;
}

/** Octave writes a complex number as (re,im). */
const cellsOf = ({ text }: Line): string[] =>
  text
    .trim()
    .split(/\s+/)
    .map((cell) => cell.replace(/^\((.*),(.*)\)$/, '$1+$2i'));

/** A limit that is reached but for rounding belongs to the range. This is over the increment. */
const RANGE_SLACK = 1e-9;

/** `t = 0:h:T` is saved as its base, limit and increment. */
function rangeOf({ name, line, body }: Variable): Series {
  const [base, limit, increment] = body.flatMap(cellsOf).map(numberOf);
  const length = 1 + Math.floor((limit - base) / increment + RANGE_SLACK);
  if (!(length <= MAX_ROWS)) fault(`${excerpt(name)} is no range of up to ${MAX_ROWS} numbers`, line);
  const values = Array.from({ length }, (_, k) => base + k * increment);
  return { ...emptySeries(name, name, () => line), values };
}

/** A matrix has its series along its longer side, and its name says nothing of them. Text, structures and the like have none. */
function seriesOf(variable: Variable): Series[] {
  const { name, line, facts, body } = variable;
  const type = facts.get('type') ?? '';
  if (type.endsWith('range')) return [rangeOf(variable)];
  if (!/^(?:global )?(?:float )?(?:complex )?(?:matrix|scalar)$/.test(type) || facts.has('ndims')) return [];
  const [rows, columns] = ['rows', 'columns'].map((key) => Number(facts.get(key) ?? 1));
  const isTall = rows >= columns;
  const length = Math.min(rows, columns);
  if (!(length <= MAX_SERIES)) return [];
  const series = Array.from({ length }, (_, k) => {
    const lineOf = (index: number): number => body[isTall ? index : k].number;
    return length === 1
      ? emptySeries(name, name, lineOf)
      : emptySeries(`${isTall ? 'column' : 'row'} ${k + 1} of ${excerpt(name)}`, undefined, lineOf);
  });
  const checkCount = (count: number, expected: number, at: number): void => {
    if (count !== expected)
      fault(`${excerpt(name)} is not ${rows} by ${columns}; is the file cut short?`, at);
  };
  if (series.length > 0) checkCount(body.length, rows, line);
  body.forEach((text, row) => {
    const cells = cellsOf(text);
    checkCount(cells.length, columns, text.number);
    cells.forEach((cell, column) => append(series[isTall ? column : row], cell, text.number));
  });
  return series;
}

/** A variable such as `delta` is a record. Other single numbers are passed over. */
export function readOctave(text: string): Found & { records: Recorded[] } {
  const records: Recorded[] = [];
  const series = variablesOf(text)
    .flatMap(seriesOf)
    .filter(({ name = '', values, lineOf }) => {
      const key = recordKeyOf(name);
      if (!key || !fitsRecord(key, values.length)) return values.length > 1;
      records.push({ key, text: values.join(' '), line: lineOf(0), strict: true });
      return false;
    });
  return { format: 'Octave file', series, records, warnings: [] };
}
