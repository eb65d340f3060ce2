// Decides which of a table's columns are the time and the control, or refuses to guess.
import { last } from '../../numerics/sequence.ts';
import { roleOf, type Role } from './header.ts';
import type { Rows } from './rows.ts';
import type { Column, Table } from './table.ts';
import { excerpt, fault } from '../../input/text.ts';

const NAME_THEM = 'name the columns "time" and "control" in a header';

const label = ({ name, position }: Column): string => (name ? excerpt(name) : `column ${position}`);
const labels = (columns: readonly Column[]): string => columns.map(label).join(', ');
const announces = ({ name }: Column, role: Role): boolean => name !== undefined && roleOf(name) === role;

const increases = ({ values }: Column): boolean =>
  values.every((value, k) => k === 0 || value > values[k - 1]);
const rises = ({ values }: Column): boolean =>
  last(values) > values[0] && values.every((value, k) => k === 0 || value >= values[k - 1]);
const countsRows = ({ values }: Column): boolean =>
  (values[0] === 0 || values[0] === 1) && values.every((value, k) => value === values[0] + k);

function checkCells(columns: readonly Column[]): void {
  const faults = columns.flatMap((column) => (column.bad ? [{ ...column.bad, column }] : []));
  const bad = faults.sort((a, b) => a.line - b.line).at(0);
  if (bad?.text === '') fault(`a cell is missing: ${label(bad.column)} is empty`, bad.line);
  if (bad) fault(`${excerpt(bad.text)} in ${label(bad.column)} is not a finite number`, bad.line);

  const point = columns.find((column) => column.point)?.point;
  const comma = columns.find((column) => column.comma)?.comma;
  if (point && comma) {
    fault(
      `${excerpt(comma.text)} has a comma, but ${excerpt(point.text)} on line ${point.line} has a point; ` +
        'use one decimal mark, and none for thousands',
      comma.line,
    );
  }
}

/** The columns without those that only number the rows. */
function withoutIndex({ columns, layout, unnamedFirst }: Table, warnings: string[]): Column[] {
  const [first, second] = columns;
  const isIndex = (column: Column): boolean =>
    announces(column, 'index') && column.whole === column.values.length && increases(column);
  if (unnamedFirst && columns.length > 2 && first.position === 1 && !isIndex(first)) {
    fault(
      `the header has ${layout.width - 1} names, but the rows have ${layout.width} cells`,
      layout.header?.line,
    );
  }
  if (!layout.header && columns.length === 3 && countsRows(first) && rises(second) && !rises(columns[2])) {
    warnings.push(`${label(first)} counts the rows, so it is taken as an index and not as the time`);
    return columns.slice(1);
  }
  return columns.length > 1 ? columns.filter((column) => !isIndex(column)) : columns;
}

function choose(columns: readonly Column[], line: number): { time?: Column; control: Column } {
  const times = columns.filter((column) => announces(column, 'time'));
  if (times.length > 1) fault(`several columns could be the time: ${labels(times)}`, line);
  const named = columns.filter((column) => announces(column, 'control'));
  const others = columns.filter((column) => !times.includes(column) && !named.includes(column));
  const time = times.at(0) ?? (named.length + others.length > 1 ? others.shift() : undefined);

  const controls = named.length > 0 ? named : others;
  if (controls.length === 0) fault('there is no column for the control', line);
  if (controls.length > 1) {
    fault(
      `several columns could be the control: ${labels(controls)}; keep one, or name only one "control"`,
      line,
    );
  }
  if (time && times.length === 0 && named.length > 0 && others.length > 0) {
    fault(`several columns could be the time: ${labels([time, ...others])}; name one "time"`, line);
  }
  return { time, control: controls[0] };
}

/** Without an index, pandas heads unnamed columns with a bare 0 and 1. It writes all else with a point, unless whole. */
const mayOpenWithNumbers = ({ columns, layout, lines }: Table): boolean =>
  !layout.header &&
  lines.length > 2 &&
  columns.every(
    ({ values, whole, point }, index) =>
      values[0] === index &&
      point?.line !== lines[0] &&
      (columns.length === 1 || (whole === 1 && point?.line === lines[1])),
  );

export function rowsOfTable(table: Table): Rows {
  const { layout, lines, gap, skipped } = table;
  const line = layout.header?.line ?? layout.firstLine;
  const warnings: string[] = [];
  if (!layout.header) checkCells(table.columns);
  const columns = withoutIndex(table, warnings);
  const { time, control } = choose(columns, line);
  checkCells(time ? [time, control] : [control]);
  if (mayOpenWithNumbers(table)) {
    warnings.push(`line ${lines[0]} is read as data; delete it if it holds pandas' column numbers`);
  }
  if (skipped)
    warnings.push(`line ${skipped.number}, ${excerpt(skipped.text)}, is passed over as part of the header`);
  if (!time && gap) warnings.push(`line ${gap} is blank, and is not counted as a step`);

  const ignored = table.columns.filter((column) => column !== time && column !== control);
  const unused = ignored.length > 0 ? `; not used: ${labels(ignored)}` : '';
  if (!time)
    return {
      format: `table with the control in ${label(control)}${unused}`,
      values: control.values,
      warnings,
    };

  const sure = announces(time, 'time');
  const bothRise = increases(control) || (rises(control) && !increases(time));
  if (!sure && !announces(control, 'control') && lines.length > 1 && bothRise) {
    if (layout.header) fault(`both columns increase, so either could be the time; ${NAME_THEM}`, line);
    warnings.push(`both columns increase, and the first is taken as the time; to be sure, ${NAME_THEM}`);
  }
  return {
    format: `table with the time in ${label(time)} and the control in ${label(control)}${unused}`,
    times: time.values,
    lineOf: (row) => lines[row],
    doubt: sure ? '' : `; if ${label(time)} is not the time, ${NAME_THEM}`,
    values: control.values,
    warnings,
  };
}
