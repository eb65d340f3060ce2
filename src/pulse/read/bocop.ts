// BOCOP's .sol files: a copy of the problem's definition, the solver's summary, then sections of one number a line.
import { last } from '../../numerics/sequence.ts';
import { nameOf, type ReadOptions } from './options.ts';
import type { Rows } from './rows.ts';
import { MAX_ROWS, excerpt, fault, linesOf, numberOf } from '../../input/text.ts';

const TIMES = 'Time steps';
/** "Control 0" holds a value for each stage of the scheme, and so may have more than one for each step. */
const CONTROL = 'Average control on steps 0';
const SECOND_CONTROL = 'Average control on steps 1';
const PARAMETERS = 'Parameters';

interface Section {
  line: number;
  values: number[];
  lines: number[];
}

export const isBocop = (text: string): boolean =>
  /^# (?:COPY OF DEFINITION FILE|Average control on steps 0)/m.test(text);

function readSections(text: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  for (const { number, text: untrimmed } of linesOf(text)) {
    const line = untrimmed.trim();
    if (line.startsWith('#')) {
      const title = line.slice(1).trim();
      if (title === SECOND_CONTROL) fault('the solution has several controls, and the model has one', number);
      if (sections.has(title)) fault(`the section "${title}" appears twice`, number);
      section = [TIMES, CONTROL, PARAMETERS].includes(title)
        ? { line: number, values: [], lines: [] }
        : undefined;
      if (section) sections.set(title, section);
    } else if (section && line !== '') {
      const value = numberOf(line);
      if (!Number.isFinite(value)) fault(`${excerpt(line)} is not a finite number`, number);
      if (section.values.push(value) > MAX_ROWS)
        fault(`the section has more rows than the limit of ${MAX_ROWS}`, number);
      section.lines.push(number);
    }
  }
  return sections;
}

const summary = (text: string, key: string): number =>
  numberOf(new RegExp(`^${key}:[ \\t]*(\\S*)`, 'm').exec(text)?.[1] ?? '');

/** The rows are edges. With a free final time BOCOP solves on [0, 1], and `finalTime` stretches that grid. */
export function readBocop(text: string, options: ReadOptions): Rows {
  const { finalTime } = options;
  const sections = readSections(text);
  const [grid, control] = [TIMES, CONTROL].map(
    (title) => sections.get(title) ?? fault(`the BOCOP solution has no section "${title}"; is it cut short?`),
  );
  if (control.values.length === 0 || grid.values.length !== control.values.length + 1) {
    fault(
      `there are ${control.values.length} controls for ${grid.values.length} times, not one for each step; is the file cut short?`,
      control.line,
    );
  }

  const warnings: string[] = [];
  const status = summary(text, 'Solver status');
  if (Number.isNaN(status)) fault('the BOCOP solution has no "Solver status"');
  if (status !== 0)
    warnings.push(`BOCOP failed with solver status ${status}, so this control is not its optimum`);
  const objective = summary(text, 'Objective function');

  const scaled = last(grid.values) === 1 && (sections.get(PARAMETERS)?.values.length ?? 0) > 0;
  if (scaled && finalTime === undefined) {
    warnings.push(
      `the times end at 1 and the problem has parameters; if one is the final time, give it as ${nameOf(options, 'finalTime')}`,
    );
  }
  return {
    format: 'BOCOP solution',
    times: scaled ? grid.values.map((time) => time * (finalTime ?? 1)) : grid.values,
    values: control.values,
    lineOf: (row) => grid.lines[row],
    warnings,
    solver: { status, objective: Number.isFinite(objective) ? objective : null },
  };
}
