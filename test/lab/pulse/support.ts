import { checkPulse, readPulse } from '../../../src/index.ts';

export const check = (source, options = {}) => checkPulse(source, { name: 'p.csv', ...options });

/** The steps that a file is read as. */
export function stepsOf(source, options = {}) {
  const { times, controls } = readPulse(source, options);
  return { times, controls };
}

export const table = (rows, separator = ',') => rows.map((row) => `${row.join(separator)}\n`).join('');

/** Text in the shape of a BOCOP solution. `stages` are the offsets of the controls within a step from their mean. */
export function bocopText({ times, controls, status = 0, parameters = [], stages = [0] }) {
  const section = (title, values) => `\n# ${title}\n${values.map((value) => `${value}\n`).join('')}`;
  return [
    `####\n# COPY OF DEFINITION FILE \n####\ndim.control 1\ntime.steps ${controls.length}\n\n####\n# SOLUTION\n####\n`,
    `Solver status: ${status}\nSolver iterations: 16\nObjective function: 0.5\n`,
    section('Time steps', times),
    section(
      'State 0',
      times.map(() => 0),
    ),
    section(
      'Control 0',
      controls.flatMap((u) => stages.map((offset) => u + offset)),
    ),
    section('Parameters', parameters),
    section('Average control on steps 0', controls),
  ].join('');
}
