/** A square matrix, row after row. */
export type Matrix = readonly number[];

export const sizeOf = (a: Matrix): number => Math.round(Math.sqrt(a.length));

/** Every matrix starts as this. If some came from `map` or held only integers, V8 would compile their users again and again. */
function blank(size: number): number[] {
  const m = [NaN];
  while (m.length < size * size) m.push(NaN);
  return m;
}

/** The matrix whose entry in row i and column j is given. */
export function matrix(size: number, entry: (i: number, j: number) => number): Matrix {
  const m = blank(size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) m[size * i + j] = entry(i, j);
  return m;
}

/** AB, or AB + C. */
export function product(a: Matrix, b: Matrix, c?: Matrix): Matrix {
  const n = sizeOf(a);
  const m = blank(n);
  for (let row = 0; row < n * n; row += n) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a[row + k] * b[n * k + j];
      m[row + j] = c ? sum + c[row + j] : sum;
    }
  }
  return m;
}

export function transpose(a: Matrix): Matrix {
  const n = sizeOf(a);
  return matrix(n, (i, j) => a[n * j + i]);
}

export function scaled(a: Matrix, factor: number): Matrix {
  const n = sizeOf(a);
  return matrix(n, (i, j) => factor * a[n * i + j]);
}

/** MᵀGM: the quadratic form G of the variables MX, as a form of X. */
export const pullBack = (G: Matrix, M: Matrix): Matrix => product(transpose(M), product(G, M));

export const inner = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The length of a vector, or Frobenius's norm of a matrix. */
export const lengthOf = (a: readonly number[]): number => Math.sqrt(inner(a, a));

export const apply = (a: Matrix, x: readonly number[]): number[] =>
  x.map((_, i) => {
    let sum = 0;
    for (let j = 0; j < x.length; j++) sum += a[x.length * i + j] * x[j];
    return sum;
  });

/** After this many squarings of AᵀA, a singular value 5% below the largest has a weight of about 1e-3. */
const SQUARINGS = 5;

/** The largest singular value, from below and within a few percent. */
export function spectralNorm(a: Matrix): number {
  const size = lengthOf(a);
  if (size === 0) return 0;
  const unit = scaled(a, 1 / size);
  let power = product(transpose(unit), unit);
  for (let k = 0; k < SQUARINGS; k++) power = product(power, power);
  return (size * lengthOf(product(unit, power))) / lengthOf(power);
}
