// A pulse's fidelity over the whole rectangle of the two errors. The target's amplitude is a sum of waves in each error,
// none faster than the angle by which that error can turn the state. So a polynomial through enough of Chebyshev's points
// equals it to rounding, and the lowest fidelity can be sought there, with no further replay.
import { minBy } from '../base/sequence.ts';
import type { Member } from './hardware.ts';

/** Each error as a part of its range, from −1 to 1. */
export type Parts = Member;
type Curve = (part: number) => number;

/** For exp(i·angle·x) to 13 digits: its coefficients are Bessel's Jₙ(angle), which die away ∛angle at a time past n = angle. */
export const degreeFor = (angle: number): number =>
  angle > 0 ? Math.ceil(angle + 10 * Math.cbrt(angle)) + 2 : 0;

/** The fidelity has twice the amplitude's degree, so this puts eight samples on its shortest wave. */
const SAMPLES_PER_DEGREE = 8;
/** Each halves the distance to a minimum, and so quarters the error of its value. */
const HALVINGS = 20;

const pointsOf = (degree: number): number[] =>
  Array.from({ length: degree + 1 }, (_, k) => (degree > 0 ? Math.cos((Math.PI * k) / degree) : 0));

/** The polynomial through these values at Chebyshev's points, by the barycentric formula. */
function through(points: number[], values: number[]): Curve {
  const end = points.length - 1;
  return (x) => {
    let [sum, total] = [0, 0];
    for (let k = 0; k <= end; k++) {
      if (x === points[k]) return values[k];
      const weight = ((k % 2 === 0 ? 1 : -1) * (k === 0 || k === end ? 0.5 : 1)) / (x - points[k]);
      sum += weight * values[k];
      total += weight;
    }
    return sum / total;
  };
}

/** Every local minimum from −1 to 1, the lowest first. */
function minimaOf(curve: Curve, degree: number): { part: number; fidelity: number }[] {
  if (degree === 0) return [{ part: 0, fidelity: curve(0) }];
  const at = (angle: number) => ({ angle, part: Math.cos(angle), fidelity: curve(Math.cos(angle)) });
  const count = SAMPLES_PER_DEGREE * degree;
  const samples = Array.from({ length: count + 1 }, (_, k) => at((Math.PI * k) / count));
  return samples
    .filter(
      ({ fidelity }, k) => !(samples[k - 1]?.fidelity <= fidelity || samples[k + 1]?.fidelity < fidelity),
    )
    .map((best) => {
      for (let k = 0, step = Math.PI / count / 2; k < HALVINGS; k++, step /= 2)
        best = minBy([best, at(best.angle - step), at(best.angle + step)], ({ fidelity }) => fidelity);
      return best;
    })
    .sort((a, b) => a.fidelity - b.fidelity);
}

const OTHER = { drift: 'control', control: 'drift' } as const;

export class FidelityMap {
  private readonly points: Record<keyof Parts, number[]>;
  /** The real and the imaginary part of the amplitude against one error, at each point of the other. */
  private readonly curves: Record<keyof Parts, Curve[][]>;

  /** An error of degree 0 is left at 0. */
  constructor(
    readonly degrees: Record<keyof Parts, number>,
    amplitudeAt: (parts: Parts) => number[],
  ) {
    const [drifts, controls] = [pointsOf(degrees.drift), pointsOf(degrees.control)];
    const rows = drifts.map((drift) => controls.map((control) => amplitudeAt({ drift, control })));
    const columns = controls.map((_, j) => rows.map((row) => row[j]));
    const curvesOf = (points: number[], lists: number[][][]): Curve[][] =>
      [0, 1].map((part) =>
        lists.map((list) =>
          through(
            points,
            list.map((amplitude) => amplitude[part]),
          ),
        ),
      );
    this.points = { drift: drifts, control: controls };
    this.curves = { drift: curvesOf(drifts, columns), control: curvesOf(controls, rows) };
  }

  /** The fidelity against the other error, while the error `of` is held at this part. */
  across(of: keyof Parts, part: number): Curve {
    const [re, im] = this.curves[of].map((curves) =>
      through(
        this.points[OTHER[of]],
        curves.map((curve) => curve(part)),
      ),
    );
    return (other) => {
      const [x, y] = [re(other), im(other)];
      return x * x + y * y;
    };
  }

  /** The lowest point of that curve. */
  lowestAcross = (of: keyof Parts, part: number) =>
    minimaOf(this.across(of, part), this.degrees[OTHER[of]])[0];

  /** Where the fidelity dips, the lowest place of all first. */
  dips(): (Parts & { fidelity: number })[] {
    const minima =
      this.degrees.drift > 0
        ? minimaOf((part) => this.lowestAcross('drift', part).fidelity, this.degrees.drift)
        : [{ part: 0 }];
    return minima
      .flatMap(({ part: drift }) =>
        minimaOf(this.across('drift', drift), this.degrees.control).map(({ part, fidelity }) => ({
          drift,
          control: part,
          fidelity,
        })),
      )
      .sort((a, b) => a.fidelity - b.fidelity);
  }
}
