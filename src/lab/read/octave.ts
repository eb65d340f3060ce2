// Octave's text files. Each variable has a line "# name: t", more comments on its type and size, and then its numbers.
import { checkRows, excerpt, fault, linesOf, MAX_ROWS, numberOf, type Line } from '../../base/input/text.ts';
import { nameOf, type CheckOptions } from './options.ts';
import { fitsRecord, recordKeyOf, type Recorded, type RecordKey } from './records.ts';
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

/** How many of the variables after this one are its fields, its cells, or the values that a function has captured. */
function partsOf({ facts, body }: Variable): number {
  const type = facts.get('type') ?? '';
  if (/struct$|class$|function handle$/.test(type)) return Number(facts.get('length') ?? 0);
  if (!type.endsWith('cell')) return 0;
  const sides = facts.has('ndims') ? body.flatMap(cellsOf) : [facts.get('rows'), facts.get('columns')];
  return sides.reduce((product, side) => product * Number(side), 1);
}

/** Each variable, with the name of the top-level one that it is a part of. The file only lists them in order. */
function withOwners(variables: readonly Variable[]): (Variable & { owner?: string })[] {
  let [top, partsLeft] = ['', 0];
  return variables.map((variable) => {
    const isPart = partsLeft > 0;
    if (!isPart) top = variable.name;
    partsLeft += (partsOf(variable) || 0) - Number(isPart);
    return { ...variable, owner: isPart ? top : undefined };
  });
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

/** A top-level variable such as `delta` is a record. Other single numbers are passed over. */
export function readOctave(text: string, options: CheckOptions): Found & { records: Recorded[] } {
  const records: Recorded[] = [];
  const inner = new Map<RecordKey, string>();
  const series = withOwners(variablesOf(text)).flatMap((variable) =>
    seriesOf(variable).filter(({ name = '', values, lineOf }) => {
      const [key, { owner, line }] = [recordKeyOf(name), variable];
      if (!key || !fitsRecord(key, values.length)) return values.length > 1;
      if (owner === undefined) records.push({ key, text: values.join(' '), line: lineOf?.(0), strict: true });
      else if (!inner.has(key))
        inner.set(key, `line ${line}: ${excerpt(name)} is inside ${excerpt(owner)}, and is not used`);
      return false;
    }),
  );
  const warnings = [...inner]
    .filter(([key]) => options[key] === undefined && !records.some((record) => record.key === key))
    .map(([key, fact]) => `${fact}; save it as a variable of its own, or give ${nameOf(options, key)}`);
  return { format: 'Octave file', series, records, warnings };
}
