// The dense matrix product of the plain kernel.

/** Products are made in squares of this side, which may run over the edge into spare rows and columns. */
export const TILE = 3;

/**
 * Writes the rows `first` to `end` of C + ABᵀ, up to the column `to`, and only from the diagonal on if `isUpper`.
 * The sum runs over k₀ ≤ k < k₁. The rows of A and B are `s` apart, and those of C and `out` are `t` apart.
 */
// prettier-ignore
export function multiply(
  out: Float64Array, C: Float64Array | undefined, t: number, A: Float64Array, B: Float64Array, s: number,
  first: number, end: number, isUpper: boolean, to: number, k0: number, k1: number,
): void {
  for (let i = first; i < end; i += TILE) {
    for (let j = isUpper ? i : 0; j < to; j += TILE) {
      const r1 = t * i + j, r2 = r1 + t, r3 = r2 + t;
      let c11 = 0, c12 = 0, c13 = 0, c21 = 0, c22 = 0, c23 = 0, c31 = 0, c32 = 0, c33 = 0;
      for (let a = s * i + k0, b = s * j + k0, last = s * i + k1; a < last; a++, b++) {
        const a1 = A[a], a2 = A[a + s], a3 = A[a + 2 * s], b1 = B[b], b2 = B[b + s], b3 = B[b + 2 * s];
        c11 += a1 * b1; c12 += a1 * b2; c13 += a1 * b3;
        c21 += a2 * b1; c22 += a2 * b2; c23 += a2 * b3;
        c31 += a3 * b1; c32 += a3 * b2; c33 += a3 * b3;
      }
      if (C) {
        c11 += C[r1]; c12 += C[r1 + 1]; c13 += C[r1 + 2];
        c21 += C[r2]; c22 += C[r2 + 1]; c23 += C[r2 + 2];
        c31 += C[r3]; c32 += C[r3 + 1]; c33 += C[r3 + 2];
      }
      out[r1] = c11; out[r1 + 1] = c12; out[r1 + 2] = c13;
      out[r2] = c21; out[r2 + 1] = c22; out[r2 + 2] = c23;
      out[r3] = c31; out[r3 + 1] = c32; out[r3 + 2] = c33;
    }
  }
}
