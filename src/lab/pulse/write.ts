import { HARDWARE_KEYS, type Hardware } from '../../control/hardware.ts';
import type { Problem } from '../../paper/model/problem.ts';
import type { System } from '../../control/system.ts';
import type { Units } from '../../paper/model/units.ts';
import type { Pulse } from './pulse.ts';

/** The first line of every pulse that we write. */
export const OPENING = '# A pulse from quantum-chattering.';

type Records = Hardware & ({ system: System } | (Problem & Units & { decay?: number }));

function commentsOf(records: Records): string[] {
  const hardware = HARDWARE_KEYS.map((key) => `${key} = ${records[key] ?? 0}`);
  const isIdeal = HARDWARE_KEYS.every((key) => !records[key]);
  if ('system' in records)
    return [`system = ${JSON.stringify(records.system)}`, ...(isIdeal ? [] : hardware)];
  const { delta, initial, bound = 1, decay = 0 } = records;
  const setting = [`delta = ${delta}`, `initial = ${initial.join(' ')}`, `bound = ${bound}`];
  // A decay counts only beside the hardware. Alone, it could be a user's own remark.
  return isIdeal && decay === 0 ? setting : [...setting, `decay = ${decay}`, ...hardware];
}

/** A pulse as CSV in full precision, with comments from which a check takes the system and the hardware. */
export function pulseCsv({ times, controls }: Pulse, records: Records): string {
  const head = [
    OPENING,
    "# Each control holds until the next row's time. The last row only marks the end.",
    ...commentsOf(records).map((comment) => `# ${comment}`),
    'time,control',
  ];
  const rows = Array.from(times, (time, row) => `${time},${row < controls.length ? controls[row] : 0}`);
  return `${head.join('\n')}\n${rows.join('\n')}\n`;
}
