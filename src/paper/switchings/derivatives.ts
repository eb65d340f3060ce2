// The derivatives of the cost and of the final state with respect to the arcs' lengths.
//
// Everything is carried back to the start, by the rows f₁, f₂, f₃ of the rotation so far: xₖ(t) = fₖ(t)·X(0).
// To lengthen arc i is then to turn X(0) about wᵢ = uf₁ + Δf₃, at the velocity vᵢ = wᵢ × X(0), for all that follows.
// What follows costs X(0)ᵀMᵢX(0), with Mᵢ = ∫f₁f₁ᵀ dt from the end of arc i on.
import { addScaled, cross, dot, scale, type Vector } from '../../base/numerics/vector.ts';
import { frequency } from '../shooting/circle.ts';
import { controlOn, type Bangs, type Transfer } from './bangs.ts';

/** Such as the rows of a 3 × 3 matrix. */
type ThreeVectors = readonly [Vector, Vector, Vector];
export type Pair<T> = readonly [T, T];

interface Arc {
  duration: number;
  axis: Vector;
  velocity: Vector;
  /** f₁ = a + b cos|ω|t + c sin|ω|t along the arc. */
  harmonics: ThreeVectors;
  /** f₁ at its end. */
  end: Vector;
}

/** How a control's end moves with the lengths of its arcs. */
export interface Linearisation {
  arcs: Arc[];
  /** The final f₁ and f₂. */
  frame: Pair<Vector>;
  /** The final x₁ and x₂, which must vanish. */
  miss: Pair<number>;
  /** Their gradients. */
  jacobian: Pair<number[]>;
}

const combine = (a: Vector, p: number, b: Vector, q: number): Vector => addScaled(scale(a, p), b, q);
const apply = ([a, b, c]: ThreeVectors, v: Vector): Vector => [dot(a, v), dot(b, v), dot(c, v)];
const mix = ([a, b, c]: ThreeVectors, [p, q, r]: Vector): Vector => addScaled(combine(a, p, b, q), c, r);

export function linearise(bangs: Bangs, { initial, delta }: Transfer): Linearisation {
  const omega = frequency(delta);
  let [f1, f2, f3]: ThreeVectors = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const arcs = bangs.durations.map((duration, arc): Arc => {
    const [p, q] = [controlOn(bangs, arc) / omega, delta / omega];
    const [cos, sin] = [Math.cos(omega * duration), Math.sin(omega * duration)];
    const [along, across] = [combine(f1, p, f3, q), combine(f1, q, f3, -p)];
    const harmonics: ThreeVectors = [scale(along, p), scale(across, q), scale(f2, -q)];
    const turned = combine(across, cos, f2, -sin);
    [f1, f2, f3] = [
      combine(along, p, turned, q),
      combine(f2, cos, across, sin),
      combine(along, q, turned, -p),
    ];
    const axis = scale(along, omega);
    return { duration, axis, velocity: cross(axis, initial), harmonics, end: f1 };
  });
  const gradient = (f: Vector): number[] => arcs.map(({ velocity }) => dot(f, velocity));
  return {
    arcs,
    frame: [f1, f2],
    miss: [dot(f1, initial), dot(f2, initial)],
    jacobian: [gradient(f1), gradient(f2)],
  };
}

/** M + ∫f₁f₁ᵀ dt over one arc, from the integrals of the products of 1, cos and sin. */
function accumulate(sum: ThreeVectors, { harmonics, duration }: Arc, omega: number): ThreeVectors {
  const [cos, sin] = [Math.cos(omega * duration), Math.sin(omega * duration)];
  const [c, s, cs, swing] = [
    sin / omega,
    (1 - cos) / omega,
    (sin * sin) / (2 * omega),
    (sin * cos) / (2 * omega),
  ];
  const products: ThreeVectors = [
    [duration, c, s],
    [c, duration / 2 + swing, cs],
    [s, cs, duration / 2 - swing],
  ];
  const row = (k: number): Vector =>
    addScaled(
      sum[k],
      mix(harmonics, apply(products, [harmonics[0][k], harmonics[1][k], harmonics[2][k]])),
      1,
    );
  return [row(0), row(1), row(2)];
}

/** The gradient of the Lagrangian C + λ·miss, and the rows of the lower triangle of its Hessian. */
export function differentiate(
  { arcs, frame }: Linearisation,
  lambda: Pair<number>,
  { initial, delta }: Transfer,
): { gradient: number[]; hessian: () => number[][] } {
  const pull = combine(frame[0], lambda[0], frame[1], lambda[1]);
  const gradient: number[] = [];
  /** The derivative of each entry of the gradient with respect to X(0). */
  const slopes: Vector[] = [];
  const zero: Vector = [0, 0, 0];
  let rest: ThreeVectors = [zero, zero, zero];
  for (const arc of arcs.toReversed()) {
    const x1 = dot(arc.end, initial);
    const adjoint = addScaled(pull, apply(rest, initial), 2);
    gradient.unshift(x1 * x1 + dot(adjoint, arc.velocity));
    slopes.unshift(addScaled(cross(adjoint, arc.axis), addScaled(apply(rest, arc.velocity), arc.end, x1), 2));
    rest = accumulate(rest, arc, frequency(delta));
  }
  const hessian = (): number[][] =>
    slopes.map((slope, j) => arcs.slice(0, j + 1).map(({ velocity }) => dot(slope, velocity)));
  return { gradient, hessian };
}
