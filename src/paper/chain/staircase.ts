// Gaussian elimination for equations in which each block of unknowns meets only the next. The work is linear in the blocks.

/** Coefficients of one block's unknowns, then of the next block's, and then the right side. */
export type Equation = number[];

/** The unknowns of each block, which has `width` of them. The equations must be scaled alike, and are overwritten. */
export function solveStaircase(blocks: Equation[][], width: number): number[][] {
  let left: Equation[] = [];
  const triangles = blocks.map((block) => {
    const rows = [...left, ...block];
    for (let i = 0; i < width; i++) {
      for (let r = i + 1; r < rows.length; r++)
        if (Math.abs(rows[r][i]) > Math.abs(rows[i][i])) [rows[i], rows[r]] = [rows[r], rows[i]];
      for (let r = i + 1; r < rows.length; r++) {
        const [row, pivot, factor] = [rows[r], rows[i], rows[r][i] / rows[i][i]];
        if (factor !== 0) for (let j = i + 1; j <= 2 * width; j++) row[j] -= factor * pivot[j];
      }
    }
    left = rows.splice(width).map((row) => row.copyWithin(0, width, 2 * width).fill(0, width, 2 * width));
    return rows;
  });

  const x = new Array<number>(2 * width).fill(0);
  const solution = triangles.toReversed().map((rows) => {
    x.copyWithin(width, 0);
    for (let i = width - 1; i >= 0; i--) {
      x[i] = rows[i][2 * width];
      for (let j = i + 1; j < 2 * width; j++) x[i] -= rows[i][j] * x[j];
      x[i] /= rows[i][i];
    }
    return x.slice(0, width);
  });
  return solution.reverse();
}
