// When two numbers differ only as two machines round. The bounds are ratios, so no verdict depends on the unit.

/** Outputs have 12 digits, and a long computation can lose the last three. */
const OF_VALUE = 1e-9;
/** Where a column crosses zero, its values keep the rounding of the large numbers that cancelled. */
const OF_COLUMN = 1e-11;

export const TOLERANCE = `${OF_VALUE} of the value, or ${OF_COLUMN} of the largest in its column`;

/** What a 1 in the last digit stands for. */
function lastPlace(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits.replace('-', '').replace(/\d/g, '0').slice(0, -1)}1e${exponent}`);
}

/** `size` is the largest magnitude in the number's column. */
export function isRounding(before: unknown, after: unknown, size: number): boolean {
  if (typeof before !== 'number' || typeof after !== 'number') return before === after;
  // A residual is stored with few digits, so any rounding can tip its last one over.
  const tip = Math.min(1.5 * lastPlace(before), 1.5 * lastPlace(after), OF_VALUE * size);
  return Math.abs(after - before) <= Math.max(OF_VALUE * Math.abs(before), OF_COLUMN * size, tip);
}

/** The larger of a size and a cell's magnitude. */
export const larger = (size: number, cell: unknown): number =>
  typeof cell === 'number' ? Math.max(size, Math.abs(cell)) : size;
