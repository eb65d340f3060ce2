// BOCOP's .sol files: a copy of the problem's definition, the solver's summary, then sections of one number a line.
import { last } from '../../base/sequence.ts';
import { nameOf, type ReadOptions } from './options.ts';
import type { Rows } from './rows.ts';
import { checkRows, excerpt, fault, linesOf, numberOf } from '../../base/input/text.ts';

const TIMES = 'Time steps';
/** A value for each stage of the scheme, and so perhaps more than one for each step. */
const STAGES = 'Control 0';
const CONTROL = 'Average control on steps 0';
const SECOND_CONTROL = 'Average control on steps 1';
const PARAMETERS = 'Parameters';
/** The most parameters that a warning quotes. */
const QUOTED = 8;

interface Section {
  line: number;
  values: number[];
  lines: number[];
}

/** Ipopt's statuses that are no failure. */
export const STATUSES: Partial<Record<number, string>> = { 0: 'solved', 4: 'solved to an acceptable level' };

/** A table may stand under such a banner too. */
const isVersion2 = (text: string): boolean =>
  /^#[ \t]*\*+[ \t]*SOLUTION[ \t]*\*/m.test(text) && /^#[ \t]*Objective value[ \t]*:?[ \t]*$/m.test(text);

export const isBocop = (text: string): boolean =>
  /^# (?:COPY OF DEFINITION FILE|Average control on steps 0)/m.test(text) || isVersion2(text);

function readSections(text: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  for (const { number, text: untrimmed } of linesOf(text)) {
    const line = untrimmed.trim();
    if (line.startsWith('#')) {
      const title = line.slice(1).trim();
      if (title === SECOND_CONTROL) fault('the solution has several controls, and the model has one', number);
      if (sections.has(title)) fault(`the section "${title}" appears twice`, number);
      section = [TIMES, STAGES, CONTROL, PARAMETERS].includes(title)
        ? { line: number, values: [], lines: [] }
        : undefined;
      if (section) sections.set(title, section);
    } else if (section && line !== '') {
      const value = numberOf(line);
      if (!Number.isFinite(value)) fault(`${excerpt(line)} is not a finite number`, number);
      checkRows(section.values.push(value), number);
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
  if (isVersion2(text))
    fault(
      'the file is a BOCOP 2 solution, and only those of BOCOP 3 are read; save its times and control as CSV',
    );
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
  if (!STATUSES[status])
    warnings.push(`BOCOP failed with solver status ${status}, so this control is not its optimum`);
  const objective = summary(text, 'Objective function');

  const stages = (sections.get(STAGES)?.values.length ?? 0) / control.values.length;
  if (stages > 1) {
    warnings.push(
      `BOCOP's scheme has ${stages} controls in each step, one for each stage, and their average is judged; ` +
        "that pulse may end farther from the target, and cost more, than BOCOP's own trajectory",
    );
  }

  const parameters = sections.get(PARAMETERS)?.values ?? [];
  const scaled = last(grid.values) === 1 && parameters.length > 0;
  if (scaled && finalTime === undefined) {
    const name = nameOf(options, 'finalTime');
    warnings.push(
      parameters.length === 1
        ? `the times end at 1 and the problem has a parameter; if that is the final time, give ${name} ${parameters[0]}`
        : `the times end at 1 and the problem has parameters, the last being ${parameters.slice(-QUOTED).join(', ')}; ` +
            `if one is the final time, give it as ${name}`,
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
