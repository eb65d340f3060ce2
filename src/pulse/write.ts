import type { Problem } from '../model/problem.ts';
import type { Pulse } from './pulse.ts';

/** The first line of every pulse that we write. */
export const OPENING = '# A pulse from quantum-chattering.';

/** A pulse as CSV in full precision, with comments from which a check takes the setting. All in the user's units. */
export function pulseCsv(
  { times, controls }: Pulse,
  { delta, initial, bound = 1 }: Problem & { bound?: number },
): string {
  const head = [
    OPENING,
    "# Each control holds until the next row's time. The last row only marks the end.",
    `# delta = ${delta}`,
    `# initial = ${initial.join(' ')}`,
    `# bound = ${bound}`,
    'time,control',
  ];
  const rows = Array.from(times, (time, row) => `${time},${row < controls.length ? controls[row] : 0}`);
  return `${head.join('\n')}\n${rows.join('\n')}\n`;
}
