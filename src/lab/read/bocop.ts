// BOCOP's .sol files: a copy of the problem's definition, the solver's summary, then sections of one number a line.
import { last } from '../../base/sequence.ts';
import { nameOf, type ReadOptions } from './options.ts';
import { append, type Rows, type Series } from './series.ts';
import { excerpt, fault, linesOf, numberOf } from '../../base/input/text.ts';

const TIMES = 'Time steps';
/** A value for each stage of the scheme, and so perhaps more than one for each step. */
const STAGES = 'Control 0';
const CONTROL = 'Average control on steps 0';
const PARAMETERS = 'Parameters';
/** The most parameters that a warning quotes. */
const QUOTED = 8;

/** Ipopt's statuses that are no failure. */
export const STATUSES: Partial<Record<number, string>> = { 0: 'solved', 4: 'solved to an acceptable level' };

/** A table may stand under such a banner too. */
const isVersion2 = (text: string): boolean =>
  /^#[ \t]*\*+[ \t]*SOLUTION[ \t]*\*/m.test(text) && /^#[ \t]*Objective value[ \t]*:?[ \t]*$/m.test(text);

export const isBocop = (text: string): boolean =>
  /^# (?:COPY OF DEFINITION FILE|Average control on steps 0)/m.test(text) || isVersion2(text);

function readSections(text: string): Map<string, Series> {
  const sections = new Map<string, Series>();
  let section: Series | undefined;
  for (const { number, text: untrimmed } of linesOf(text)) {
    const line = untrimmed.trim();
    if (line.startsWith('#')) {
      const title = line.slice(1).trim();
      if (sections.has(title)) fault(`the section "${title}" appears twice`, number);
      section = [TIMES, STAGES, CONTROL, PARAMETERS].includes(title)
        ? { place: title, values: [] }
        : undefined;
      if (section) sections.set(title, section);
    } else if (section && line !== '') append(section, line, number);
    if (section?.bad) fault(`${excerpt(line)} is not a finite number`, number);
  }
  return sections;
}

const summary = (text: string, key: string): number =>
  numberOf(new RegExp(`^${key}:[ \\t]*(\\S*)`, 'm').exec(text)?.[1] ?? '');

/** The rows are edges. With a free final time BOCOP solves on [0, 1], and `finalTime` stretches that grid. */
export function readBocop(text: string, options: ReadOptions, controls: number): Rows {
  const { finalTime } = options;
  if (isVersion2(text))
    fault(
      'the file is a BOCOP 2 solution, and only those of BOCOP 3 are read; save its times and control as CSV',
    );
  if (controls > 1 || text.includes('# Average control on steps 1'))
    fault('only one control is read from a BOCOP solution; save several controls as CSV');
  const sections = readSections(text);
  const [grid, control] = [TIMES, CONTROL].map(
    (title) => sections.get(title) ?? fault(`the BOCOP solution has no section "${title}"; is it cut short?`),
  );
  const [steps, times] = [control.values.length, grid.values.length];
  if (steps === 0 || times !== steps + 1)
    fault(`there are ${steps} controls for ${times} times, not one for each step; is the file cut short?`);

  const warnings: string[] = [];
  const status = summary(text, 'Solver status');
  if (Number.isNaN(status)) fault('the BOCOP solution has no "Solver status"');
  if (!STATUSES[status])
    warnings.push(`BOCOP failed with solver status ${status}, so this control is not its optimum`);
  const objective = summary(text, 'Objective function');

  const stages = (sections.get(STAGES)?.values.length ?? 0) / steps;
  if (stages > 1) {
    warnings.push(
      `BOCOP's scheme has ${stages} controls in each step, one for each stage, and their average is judged; ` +
        "that pulse may end farther from the target, and cost more, than BOCOP's own trajectory",
    );
  }

  const parameters = sections.get(PARAMETERS)?.values ?? [];
  const scaled = last(grid.values) === 1 && parameters.length > 0;
  if (scaled && finalTime === undefined) {
    const guesses = `${nameOf(options, 'finalTime')} ${parameters.slice(-QUOTED).join(' or ')}`;
    warnings.push(`the times end at 1; if a parameter of the problem is the final time, give ${guesses}`);
  }
  return {
    format: 'BOCOP solution',
    times: scaled ? grid.values.map((time) => time * (finalTime ?? 1)) : grid.values,
    values: control.values,
    warnings,
    solver: { status, objective: Number.isFinite(objective) ? objective : null },
  };
}
