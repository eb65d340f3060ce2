// Numbers and lists as the commands and the web page print them.
import { formatNumber } from '../../base/format.ts';
import { DATA_DIGITS, significant } from '../../base/numerics/rounding.ts';

export type Entry = readonly [label: string, text: string];

/** Costs agree to this part of their size; a smaller difference is rounding. */
export const COST_RESOLUTION = 1e-12;
/** A state is replayed to about this distance. */
const DISTANCE_RESOLUTION = 1e-13;

export const full = (value: number): string => String(significant(value, DATA_DIGITS));

export const brief = (value: number): string => formatNumber(value, 6);

/** A difference, without the digits below its resolution. */
export function residual(value: number, resolution: number): string {
  if (value === 0) return '0';
  if (Math.abs(value) < resolution) return `0 to within ${resolution.toExponential(0)}`;
  const digits = 1 + Math.floor(Math.log10(Math.abs(value) / resolution));
  return brief(significant(value, Math.min(digits, DATA_DIGITS)));
}

export const distanceText = (distance: number): string =>
  distance < DISTANCE_RESOLUTION
    ? `less than ${DISTANCE_RESOLUTION}`
    : residual(distance, DISTANCE_RESOLUTION);

export const stateText = (state: readonly number[]): string => `(${state.map(brief).join(', ')})`;

/** Rows of cells as lines, with the columns lined up. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}
