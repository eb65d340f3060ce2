// The sweep of kernel.ts for blocks of any size, with or without a field. It takes the state and the control together
// as one variable z. With the Jacobian F = ∂X⁺/∂z, and L = cost + p·X⁺ at a fixed p, it forms
//
//   w = ∂L/∂z,   W = ∂²L/∂z² + FᵀPF.
//
// Their last entries are g and H, the rest of W's last column is c, and what remains is p and P before the control acts.
import type { Horizon, Iterate, Workspace } from '../kernel.ts';
import { emptyJet, jetAt, type Jet, type Interval } from './interval.ts';

/**
 * Taking ccᵀ/H off P cancels the final penalty down to its rounding error, which may be negative and far above a
 * faint barrier. With H larger by this part, a few thousand roundings, what is left stays positive.
 */
const SAFETY = 1e-12;

/** The products are made in squares of this side, which may run over the edge into spare rows and columns. */
const TILE = 3;

/**
 * Writes the rows `first` to `end` of ABᵀ, up to the column `to`, and only from the diagonal on if `isUpper`.
 * Those rows of A must be zero outside k₀ ≤ k < k₁. Rows are `s` apart.
 */
// prettier-ignore
function multiply(
  out: Float64Array, A: Float64Array, B: Float64Array, s: number,
  first: number, end: number, isUpper: boolean, to: number, k0: number, k1: number,
): void {
  for (let i = first; i < end; i += TILE) {
    for (let j = isUpper ? i : 0; j < to; j += TILE) {
      let c11 = 0, c12 = 0, c13 = 0, c21 = 0, c22 = 0, c23 = 0, c31 = 0, c32 = 0, c33 = 0;
      for (let a = s * i + k0, b = s * j + k0, last = s * i + k1; a < last; a++, b++) {
        const a1 = A[a], a2 = A[a + s], a3 = A[a + 2 * s], b1 = B[b], b2 = B[b + s], b3 = B[b + 2 * s];
        c11 += a1 * b1; c12 += a1 * b2; c13 += a1 * b3;
        c21 += a2 * b1; c22 += a2 * b2; c23 += a2 * b3;
        c31 += a3 * b1; c32 += a3 * b2; c33 += a3 * b3;
      }
      let at = s * i + j;
      out[at] = c11; out[at + 1] = c12; out[at + 2] = c13; at += s;
      out[at] = c21; out[at + 1] = c22; out[at + 2] = c23; at += s;
      out[at] = c31; out[at + 1] = c32; out[at + 2] = c33;
    }
  }
}

export class Riccati {
  /** The length of the state, and of its blocks together. The field, if any, and the control follow the blocks in z. */
  private readonly n: number;
  private readonly moving: number;
  /** The distance between the rows of each matrix. */
  private readonly stride: number;
  private readonly jet: Jet;
  private readonly x: Float64Array;
  private readonly p: Float64Array;
  /** w, less the old p in the blocks, which keeps the digits of a short step. */
  private readonly w: Float64Array;
  /** Fᵀ, FᵀP, and P, which becomes the upper triangle of W. */
  private readonly FT: Float64Array;
  private readonly FTP: Float64Array;
  private readonly P: Float64Array;
  /** ∂²L/∂z∂c, then ∂²L/∂z∂u. */
  private readonly mixed: Float64Array;

  constructor(
    private readonly size: number,
    blocks: number,
    hasField: boolean,
  ) {
    this.moving = size * blocks;
    this.n = this.moving + (hasField ? 1 : 0);
    const s = (this.stride = this.n + TILE);
    this.jet = emptyJet((blocks * size * (3 * size + 1)) / 2);
    [this.x, this.p, this.w, this.mixed] = [s, s, s, 2 * s].map((length) => new Float64Array(length));
    [this.FT, this.FTP, this.P] = [s, s, s].map(() => new Float64Array(s * s));
  }

  /**
   * For the variable at `index` of z, from the entries' derivatives in it: writes its row of Fᵀ, its entry of w and
   * its list of `mixed`, which begins at `to`. `feed` is the next field's derivative in it.
   */
  private variable(index: number, to: number, once: Float64Array, twice: Float64Array, feed: number): void {
    const { n, moving, size, x, p, FT, mixed } = this;
    const row = this.stride * index;
    let slope = n > moving ? p[moving] * (FT[row + moving] = feed) : 0;
    let curvature = 0;
    for (let i = 0; i < moving; i++) mixed[to + i] = 0;
    for (let first = 0, e = 0; first < moving; first += size) {
      const end = first + size;
      for (let i = first; i < end; i++) {
        const pi = p[i];
        let sum = 0;
        let bend = 0;
        for (let j = first; j < end; j++, e++) {
          const entry = once[e];
          const xj = x[j];
          sum += entry * xj;
          bend += twice[e] * xj;
          mixed[to + j] += entry * pi;
        }
        FT[row + i] = sum;
        slope += pi * sum;
        curvature += pi * bend;
      }
      for (let i = first; i < end; i++) {
        const xi = x[i];
        const diagonal = once[e] * xi;
        let sum = 0;
        let bend = (twice[e++] * xi) / 2;
        for (let j = i + 1; j < end; j++, e++) {
          const entry = 2 * once[e];
          const xj = x[j];
          sum += entry * xj;
          bend += twice[e] * xj;
          mixed[to + j] += entry * xi;
        }
        mixed[to + i] += 2 * diagonal + sum;
        slope += xi * (diagonal + sum);
        curvature += 2 * xi * bend;
      }
    }
    this.w[index] = slope;
    mixed[to + index] = curvature;
  }

  /** Writes w and the upper triangle of W. */
  private expand(lag: number): void {
    const { n, moving, size, stride: s, jet, x, p, w, FT, FTP, P, mixed } = this;
    const entries = jet[0][0];
    const byControl = 0;
    const byField = s;
    if (n > moving) {
      this.variable(n, byControl, jet[1][1], jet[1][1], 0);
      mixed[byControl + moving] = w[n]; // L is linear in the entries, so that slope was ∂²L/∂u∂c
      this.variable(moving, byField, jet[1][0], jet[2][0], lag);
    }
    this.variable(n, byControl, jet[0][1], jet[0][2], 1 - lag);

    const perBlock = (size * (3 * size + 1)) / 2;
    for (let first = 0, e = 0; first < moving; first += size, e += perBlock) {
      for (let j = 0; j < size; j++) {
        const row = s * (first + j) + first;
        let sum = 0;
        for (let i = 0, at = e + j; i < size; i++, at += size)
          sum += (FT[row + i] = entries[at]) * p[first + i];
        FT[row + j] += 1;
        w[first + j] = sum;
      }
    }
    // The last block's rows share their squares with the full rows after them.
    const last = moving - size;
    for (let i = 0; i < last; i += size) multiply(FTP, FT, P, s, i, i + size, false, n, i, i + size);
    multiply(FTP, FT, P, s, last, n + 1, false, n, 0, n);
    for (let i = 0; i < last; i += size) multiply(P, FT, FTP, s, i, i + size, true, n + 1, i, i + size);
    multiply(P, FT, FTP, s, last, n + 1, true, n + 1, 0, n);

    for (let first = 0, e = size * size; first < moving; first += size, e += size * size) {
      for (let i = first; i < first + size; i++) {
        const xi = x[i];
        let sum = 2 * entries[e] * xi;
        P[s * i + i] += 2 * entries[e++];
        for (let j = i + 1; j < first + size; j++) {
          const entry = 2 * entries[e++];
          P[s * i + j] += entry;
          sum += entry * x[j];
          w[j] += entry * xi;
        }
        w[i] += sum;
      }
    }
    for (let i = 0; i <= n; i++) P[s * i + n] += mixed[byControl + i];
    if (n > moving) {
      for (let i = 0; i < n; i++) P[s * i + moving] += mixed[byField + i];
      p[moving] = 0;
    }
  }

  sweep(
    { intervals, target, weights }: Horizon<Interval>,
    path: Iterate,
    work: Workspace,
    mu: number,
    shift: number,
  ): number {
    const { n, moving, stride: s, jet, x, p, w, P } = this;
    const { lower, upper, states } = path;
    const { multipliers, policy, costates } = work;
    P.fill(0);
    for (let i = 0; i < n; i++) {
      P[s * i + i] = 2 * weights[i];
      p[i] = 2 * weights[i] * (states[n * intervals.length + i] - target[i]);
    }

    let decrement = 0;
    for (let k = intervals.length - 1; k >= 0; k--) {
      for (let i = 0; i < n; i++) {
        costates[n * k + i] = p[i];
        x[i] = states[n * k + i];
      }
      jetAt(intervals[k], path.control(k), x[moving], jet);
      this.expand(intervals[k].lag);

      const g = w[n] + mu * (1 / upper[k] - 1 / lower[k]);
      const H =
        (1 + SAFETY) * P[s * n + n] +
        multipliers[2 * k] / lower[k] +
        multipliers[2 * k + 1] / upper[k] +
        shift;
      if (!(H > 0)) return NaN;
      const offset = (policy[(n + 1) * k] = -g / H);
      decrement -= offset * g;
      for (let i = 0; i < n; i++) {
        const c = P[s * i + n];
        const gain = (policy[(n + 1) * k + 1 + i] = -c / H);
        p[i] += w[i] + offset * c;
        for (let j = 0; j <= i; j++) P[s * i + j] = P[s * j + i] += gain * P[s * j + n];
      }
    }
    return decrement;
  }
}
