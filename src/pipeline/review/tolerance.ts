// When two numbers differ only as two machines round. Both bounds are ratios, so no verdict depends on the unit.

/** Outputs have 12 digits, and a long computation can lose the last three. */
const OF_VALUE = 1e-9;
/** Where a column crosses zero, its values keep the rounding of the large numbers that cancelled. */
const OF_COLUMN = 1e-11;

export const TOLERANCE = `${OF_VALUE} of the value, or ${OF_COLUMN} of the largest in its column`;

/** `size` is the largest magnitude in the number's column. */
export const isRounding = (before: unknown, after: unknown, size: number): boolean =>
  typeof before === 'number' && typeof after === 'number'
    ? Math.abs(after - before) <= Math.max(OF_VALUE * Math.abs(before), OF_COLUMN * size)
    : before === after;

/** The larger of a size and a cell's magnitude. */
export const larger = (size: number, cell: unknown): number =>
  typeof cell === 'number' ? Math.max(size, Math.abs(cell)) : size;
