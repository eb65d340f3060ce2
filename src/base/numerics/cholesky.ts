/**
 * Factors a symmetric matrix, given by the rows of its lower triangle, and returns the function that solves a system
 * with it. There is none if the matrix is not positive definite.
 */
export function cholesky(
  lower: readonly (readonly number[])[],
): ((right: readonly number[]) => number[]) | undefined {
  const factor = lower.map((row) => [...row]);
  for (const [i, row] of factor.entries()) {
    for (let j = 0; j <= i; j++) {
      const above = factor[j];
      let sum = row[j];
      for (let k = 0; k < j; k++) sum -= row[k] * above[k];
      if (j === i && !(sum > 0)) return undefined;
      row[j] = j === i ? Math.sqrt(sum) : sum / above[j];
    }
  }
  return (right) => {
    const x = [...right];
    for (let i = 0; i < x.length; i++) {
      for (let k = 0; k < i; k++) x[i] -= factor[i][k] * x[k];
      x[i] /= factor[i][i];
    }
    for (let i = x.length - 1; i >= 0; i--) {
      x[i] /= factor[i][i];
      for (let k = 0; k < i; k++) x[k] -= factor[i][k] * x[i];
    }
    return x;
  };
}
