// A system that chatters is a chain. In a suitable real basis its state is X = (y₁, …, y_k, z), with z on the target, and
//
//   Ẋⱼ = aⱼ₋₁Xⱼ₋₁ − aⱼXⱼ₊₁ − ½γy₁δⱼ₁      a_k = u      |u| ≤ 1      cost = ∫y₁² dt
//
// Lanczos's method finds that basis. The paper's atom has k = 2, a₁ = Δ and γ = 0.
import { apply, inner, lengthOf, matrix, type Matrix } from '../../base/numerics/matrix.ts';
import { last } from '../../base/sequence.ts';
import { freeMotion, fullForm, referenceLevel, type RealForm } from '../../control/real-form.ts';
import { NEGLIGIBLE, type CheckedSystem } from '../../control/system.ts';

export interface Chain {
  /** a₁, …, a_k₋₁, which are positive. */
  couplings: number[];
  /** γ */
  decay: number;
  /** X(0), with z ≥ 0. */
  start: number[];
}

/** The real and the imaginary part of each level's amplitude. */
export type State = number[];

/** How a chain lies in the user's system. */
export interface Embedding {
  /** The state that each coordinate of X stands for. */
  basis: State[];
  /** The chain's units of time and of cost, in the user's. */
  time: number;
  cost: number;
}

/** What is left of x outside the span of some orthonormal states. The second pass removes the first one's rounding. */
export const outside = (x: State, basis: State[]): State =>
  [...basis, ...basis].reduce((rest, unit) => {
    const part = inner(rest, unit);
    return rest.map((value, i) => value - part * unit[i]);
  }, x);

/** The target, and i times the target. */
export const targetOf = ({ levels }: RealForm, system: CheckedSystem): State[] =>
  [0, 1].map((part) => levels.map((_, i) => (i === 2 * referenceLevel(system) + part ? 1 : 0)));

/** An orthonormal basis of the states that the control reaches from the target. In a chain it is y_k, …, y₁. */
export function reachedBy(form: RealForm, target: State[]): State[] {
  const A = freeMotion(form);
  const basis: State[] = [];
  for (let [M, from] = [form.controls[0], target[0]]; ; [M, from] = [A, last(basis)]) {
    const rest = outside(apply(M, from), [...target, ...basis]);
    const length = lengthOf(rest);
    if (length <= NEGLIGIBLE * lengthOf(M)) return basis;
    basis.push(rest.map((value) => -value / length));
  }
}

/** The e^(iφ)ψ that is nearest to the span. Its φ is the short axis of the ellipse that the remainder traces. */
export function inPhaseWith(psi: State, basis: State[]): State {
  const timesI = psi.map((_, i) => (i % 2 === 0 ? -psi[i + 1] : psi[i - 1]));
  const [a, b] = [outside(psi, basis), outside(timesI, basis)];
  const phi = Math.atan2(-2 * inner(a, b), inner(b, b) - inner(a, a)) / 2;
  return psi.map((value, i) => Math.cos(phi) * value + Math.sin(phi) * timesI[i]);
}

/** For a system whose verdict is `chatters`. That leaves the cost and the decay on y₁ alone. */
export function chainOf(system: CheckedSystem): { chain: Chain; embedding: Embedding } {
  const form = fullForm(system);
  const target = targetOf(form, system);
  const basis = [...reachedBy(form, target).reverse(), target[0]];
  const k = basis.length - 1;
  const link = (M: Matrix, j: number): number => inner(basis[j + 1], apply(M, basis[j]));
  const onFirst = (rates: number[]): number => basis[0].reduce((sum, x, i) => sum + rates[i] * x * x, 0);
  const time = 1 / (system.bound * link(form.controls[0], k - 1));
  const psi = inPhaseWith(form.initial, basis);
  const start = basis.map((unit) => inner(unit, psi));
  // The phase leaves rounding where the start has no amplitude, which would decide its side of the equator.
  if (Math.abs(start[k]) < 4 * Number.EPSILON) start[k] = 0;
  const scale = (start[k] < 0 ? -1 : 1) / lengthOf(start);
  const chain = {
    couplings: basis.slice(2).map((_, j) => time * link(form.drift, j)),
    decay: 2 * time * onFirst(form.damping),
    start: start.map((x) => scale * x),
  };
  return { chain, embedding: { basis, time, cost: time * onFirst(form.cost) } };
}

/** The skew matrix in which link j turns Xⱼ into Xⱼ₊₁. */
export const turning = (links: number[]): Matrix =>
  matrix(links.length + 1, (i, j) => (i === j + 1 ? links[j] : j === i + 1 ? -links[i] : 0));
