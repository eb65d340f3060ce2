import { isUnnamed, type AnyPulse } from '../../base/pulse.ts';
import { npyOf } from '../../base/table/npy.ts';
import { HARDWARE_KEYS, type Hardware } from '../../control/hardware.ts';
import type { Problem } from '../../paper/model/problem.ts';
import type { System } from '../../control/system.ts';
import type { Units } from '../../paper/model/units.ts';
import { OPENING, systemComment } from '../read/recorded-system.ts';

export { OPENING };

type Records = Hardware & ({ system: System } | (Problem & Units & { decay?: number }));

function commentsOf(records: Records): string[] {
  const hardware = HARDWARE_KEYS.map((key) => `${key} = ${records[key] ?? 0}`);
  const isIdeal = HARDWARE_KEYS.every((key) => !records[key]);
  if ('system' in records) return [systemComment(records.system), ...(isIdeal ? [] : hardware)];
  const { delta, initial, bound = 1, decay = 0 } = records;
  const setting = [`delta = ${delta}`, `initial = ${initial.join(' ')}`, `bound = ${bound}`];
  // A decay counts only beside the hardware. Alone, it could be a user's own remark.
  return isIdeal && decay === 0 ? setting : [...setting, `decay = ${decay}`, ...hardware];
}

/** A pulse as CSV in full precision, with comments from which a check takes the system and the hardware. */
export function pulseCsv({ times, controls }: AnyPulse, records: Records): string {
  const columns = Object.entries(isUnnamed(controls) ? { control: controls } : controls);
  const head = [
    OPENING,
    "# Each control holds until the next row's time. The last row only marks the end.",
    ...commentsOf(records).map((comment) => `# ${comment}`),
    ['time', ...columns.map(([name]) => name)].join(),
  ];
  const rows = Array.from(times, (time, row) =>
    [time, ...columns.map(([, values]) => values[row] ?? 0)].join(),
  );
  return `${head.join('\n')}\n${rows.join('\n')}\n`;
}

/** The rows of that CSV as a NumPy matrix. The lines above them follow it, so that it records the same. */
export function pulseNpy(csv: string): Uint8Array {
  const lines = csv.trimEnd().split('\n');
  const head = lines.splice(0, lines.findIndex((line) => !line.startsWith('#')) + 1);
  const rows = lines.map((line) => line.split(',').map(Number));
  return npyOf(rows, `${head.join('\n')}\n`);
}
