// The penalty on the final state. Each member has a *loss* ℓ, a quadratic form of its block, and pays
//
//   stiffness·(√ℓ − offset)²   where the distance √ℓ is above its offset, and 0 elsewhere.
//
// With no offsets that is a plain weight on ℓ. With them it is the augmented Lagrangian of a bound on each distance.
import { matrix } from '../../base/numerics/matrix.ts';
import { RING_DOWN, type Member } from '../../control/hardware.ts';
import type { Penalty } from '../../control/optimiser/transcription.ts';
import type { Propagator } from '../../control/propagator.ts';

export interface Price {
  stiffness: number;
  /** One for each member, and none negative. */
  offsets: number[];
}

/** A weight on the mean loss. */
export const plainPrice = (weight: number, members: unknown[]): Price => ({
  stiffness: weight / members.length,
  offsets: members.map(() => 0),
});

export class Losses {
  /** For each member. ℓ is Σ (row·x)², which keeps the digits of a tiny loss, or else 1 minus that. */
  private readonly rows: number[][][];
  private readonly size: number;

  /** ℓ is the population that ends outside the target. With `countsDecay` it is all of 1 − fidelity. */
  constructor(
    propagator: Propagator,
    members: Member[],
    private readonly countsDecay: boolean,
  ) {
    const { form, tau } = propagator;
    const rows = (countsDecay ? form.overlap : form.miss).filter((row) => row.some((entry) => entry !== 0));
    this.rows = members.map((member) => rows.map((row) => propagator.drifted(row, member, RING_DOWN * tau)));
    this.size = form.levels.length;
  }

  /** Of a member, where the blocks begin at `states[at]`. Its gradient is added to `gradient`. */
  of(member: number, states: Float64Array, at: number, gradient?: Float64Array): number {
    const { size, countsDecay } = this;
    let squares = 0;
    for (const row of this.rows[member]) {
      let part = 0;
      for (let i = 0; i < size; i++) part += row[i] * states[at + size * member + i];
      squares += part * part;
      if (gradient) for (let i = 0; i < size; i++) gradient[i] += (countsDecay ? -2 : 2) * part * row[i];
    }
    return countsDecay ? Math.max(0, 1 - squares) : squares;
  }

  penalty({ stiffness, offsets }: Price): Penalty {
    const { size, countsDecay } = this;
    const hessians = this.rows.map((rows) =>
      matrix(size, (i, j) => (countsDecay ? -2 : 2) * rows.reduce((sum, row) => sum + row[i] * row[j], 0)),
    );
    const gradient = new Float64Array(size);
    return {
      value: (states, at) =>
        offsets.reduce((sum, offset, m) => {
          const excess = Math.max(0, Math.sqrt(this.of(m, states, at)) - offset);
          return sum + stiffness * excess * excess;
        }, 0),
      expand: (states, at, p, P, stride) =>
        offsets.forEach((offset, m) => {
          const loss = this.of(m, states, at, gradient.fill(0));
          const ratio = offset && offset / Math.sqrt(loss);
          if (ratio >= 1) return;
          // The first and the second derivative in ℓ.
          const [slope, bend] = [stiffness * (1 - ratio), ratio && (stiffness * ratio) / (2 * loss)];
          for (let i = 0, first = size * m; i < size; i++) {
            p[first + i] += slope * gradient[i];
            for (let j = 0; j < size; j++)
              P[stride * (first + i) + first + j] +=
                slope * hessians[m][size * i + j] + bend * gradient[i] * gradient[j];
          }
        }),
    };
  }
}
