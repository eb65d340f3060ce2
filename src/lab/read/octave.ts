// Octave's text files. Each variable has a line "# name: t", more comments on its type and size, and then its numbers.
import { checkRows, excerpt, fault, linesOf, MAX_ROWS, numberOf, type Line } from '../../base/input/text.ts';
import { COUNTS, recordKeyOf, type Recorded } from './records.ts';
import { MAX_SERIES, append, type Found, type Series } from './series.ts';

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

/** How many of the variables after this one are its fields, its cells, or the values that a function has captured. */
function partsOf({ facts, body }: Variable): number {
  const type = facts.get('type') ?? '';
  if (/struct$|class$|function handle$/.test(type)) return Number(facts.get('length') ?? 0);
  if (!type.endsWith('cell')) return 0;
  const sides = facts.has('ndims') ? body.flatMap(cellsOf) : [facts.get('rows'), facts.get('columns')];
  return sides.reduce((product, side) => product * Number(side), 1);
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
  return { place: name, name, values, lineOf: () => line };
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
  if (!(length > 0 && length <= MAX_SERIES)) return [];
  const series = Array.from({ length }, (_, k): Series => {
    const lineOf = (index: number): number => body[isTall ? index : k].number;
    const place = `${isTall ? 'column' : 'row'} ${k + 1} of ${excerpt(name)}`;
    return { ...(length === 1 ? { place: name, name } : { place }), values: [], lineOf };
  });
  const cells = body.map(cellsOf);
  if (cells.length !== rows || cells.some((row) => row.length !== columns))
    fault(`${excerpt(name)} is not ${rows} by ${columns}; is the file cut short?`, line);
  for (const [row, { number }] of body.entries())
    cells[row].forEach((cell, column) => append(series[isTall ? column : row], cell, number));
  return series;
}

/** A top-level variable such as `delta` is a record. Other single numbers are passed over. */
export function readOctave(text: string): Found & { records: Recorded[] } {
  const records: Recorded[] = [];
  let partsLeft = 0; // the file only lists the variables in order, each before its parts
  const series = variablesOf(text).flatMap((variable) => {
    const [key, isPart] = [recordKeyOf(variable.name), partsLeft > 0];
    partsLeft += (partsOf(variable) || 0) - Number(isPart);
    const found = seriesOf(variable);
    if (!key || found.at(0)?.values.length !== COUNTS[key])
      return found.filter(({ values }) => values.length > 1);
    const numbers = found[0].values.join(' ');
    records.push({
      key,
      text: isPart ? `${key} = ${numbers} in a structure` : numbers,
      line: variable.line,
      strict: !isPart,
    });
    return [];
  });
  return { format: 'Octave file', series, records, warnings: [] };
}
