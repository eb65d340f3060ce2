// The sweep of kernel.ts for blocks of any size, several controls and their fields. From an interval's derivatives it forms
//
//   w = ∂L/∂z,   W = ∂²L/∂z² + FᵀPF,
//
// and eliminates the controls one by one, the last first, as Cholesky's method does. For each, the last entries of w and W
// are g and H, and the rest of W's last column is c. What remains at the end is p and P before the interval.
import { expandPenalty, type Horizon, type Iterate, type Workspace } from '../kernel.ts';
import type { Derivatives, Interval, Motion, Range } from './motion.ts';
import { multiply } from './product.ts';

/**
 * Taking ccᵀ/H off P cancels the final penalty down to its rounding error, which may be negative and far above a
 * faint barrier. With H larger by this part, a few thousand roundings, what is left stays positive.
 */
const SAFETY = 1e-12;

/**
 * Several controls can make the objective slightly concave in many separate places. A shift that mends the worst of them
 * slows all the others. So a pivot that is negative by up to this many shifts is mended where it stands, by reflection.
 */
const REFLECTED = 100;

export class Riccati {
  /** FᵀP, and P, which becomes the upper triangle of W. */
  private readonly FTP: Float64Array;
  private readonly P: Float64Array;

  constructor(
    private readonly at: Derivatives,
    private readonly motion: Motion,
    private readonly ranges: readonly Range[],
  ) {
    [this.FTP, this.P] = [at.FT, at.FT].map(({ length }) => new Float64Array(length));
  }

  /** Sets z to the state before interval k, and its controls. */
  load({ envelope }: Interval, path: Iterate, k: number): void {
    const { ranges } = this;
    const { n, controls, z } = this.at;
    for (let i = 0; i < n; i++) z[i] = path.states[n * k + i];
    for (let j = 0; j < controls; j++)
      z[n + j] = envelope * (ranges[j].centre + ranges[j].reach * path.control(controls * k + j));
  }

  /** Completes w, and writes the upper triangle of W over P. */
  private expand(lag: number): void {
    const { FTP, P } = this;
    const { n, moving, size, controls, stride: s, p, FT, gradient, hessian } = this.at;
    for (let field = moving; field < n; field++) {
      const control = field + controls;
      gradient[field] += p[field] * (FT[s * field + field] = lag);
      gradient[control] += p[field] * (FT[s * control + field] = 1 - lag);
      p[field] = 0;
    }
    // A block's rows of Fᵀ are zero outside the block. A single block shares its squares with the full rows after it.
    const [end, full] = [n + controls, size === moving ? 0 : moving];
    for (let i = 0; i < full; i += size)
      multiply(FTP, undefined, s, FT, P, s, i, i + size, false, n, i, i + size);
    multiply(FTP, undefined, s, FT, P, s, full, end, false, n, 0, n);
    for (let i = 0; i < full; i += size)
      multiply(P, hessian, s, FT, FTP, s, i, i + size, true, end, i, i + size);
    multiply(P, hessian, s, FT, FTP, s, full, end, true, end, 0, n);
  }

  sweep(horizon: Horizon<Interval>, path: Iterate, work: Workspace, mu: number, shift: number): number {
    const { P, ranges } = this;
    const { n, controls, stride: s, p, gradient: w } = this.at;
    const { intervals } = horizon;
    const { lower, upper } = path;
    const { multipliers, policy, costates } = work;
    expandPenalty(horizon, path.states, p, P, s);

    let decrement = 0;
    for (let k = intervals.length - 1; k >= 0; k--) {
      const interval = intervals[k];
      for (let i = 0; i < n; i++) costates[n * k + i] = p[i];
      this.load(interval, path, k);
      this.motion.differentiate(interval.span);
      this.expand(interval.lag);

      for (let j = controls - 1; j >= 0; j--) {
        const v = controls * k + j;
        const last = n + j;
        const row = (n + controls) * v;
        const slope = interval.envelope * ranges[j].reach; // ∂u/∂v
        const g = slope * w[last] + mu * (1 / upper[v] - 1 / lower[v]);
        let H =
          (1 + SAFETY) * slope * slope * P[s * last + last] +
          multipliers[2 * v] / lower[v] +
          multipliers[2 * v + 1] / upper[v] +
          shift;
        if (controls > 1 && H < shift && H > -REFLECTED * shift) H = Math.max(-2 * H, shift);
        if (!(H > 0)) return NaN;
        const offset = (policy[row] = -g / H);
        decrement -= offset * g;
        const scale = -slope / H;
        for (let i = 0; i < last; i++) {
          const c = P[s * i + last];
          const gain = scale * c;
          policy[row + 1 + i] = i < n ? gain : gain * interval.envelope * ranges[i - n].reach;
          w[i] += offset * slope * c;
          const factor = gain * slope;
          for (let l = 0; l <= i; l++) P[s * i + l] = P[s * l + i] += factor * P[s * l + last];
        }
      }
      for (let i = 0; i < n; i++) p[i] += w[i];
    }
    return decrement;
  }
}
