// The first guess: the arcs of a pulse on equal steps, as far as they are resolved, and continued by the ratio α.
import { cholesky } from '../../base/numerics/cholesky.ts';
import { apply, inner, matrix, pullBack } from '../../base/numerics/matrix.ts';
import { last } from '../../base/sequence.ts';
import type { System } from '../../control/system.ts';
import { SHORTEST_TIME_TO_GO } from '../shooting/solve.ts';
import { turning, type Chain } from './chain.ts';
import type { Bang, Flow, Piece } from './flow.ts';

/** Below this z the cost hardly feels the control, so a grid leaves it undecided. */
const LOW = 1e-4;
/** A control that leaves its bound by less than this has not switched. */
const FAINT = 1e-2;
/** Added to the Gramian's diagonal, as a part of it, so that rounding cannot make it singular. */
const RIDGE = 1e-13;
/** In one piece, the decay changes a population by at most this power of e. */
const MOST_DECAY = 4;

export function systemOf({ couplings, decay, start }: Chain): System {
  const n = start.length;
  const hamiltonian = (links: number[]) => {
    const S = turning(links);
    return start.map((_, i) => start.map((_, j) => [0, S[n * i + j]]));
  };
  const onFirst = (rate: number): number[] => start.map((_, i) => (i === 0 ? rate : 0));
  return {
    drift: hamiltonian([...couplings, 0]),
    control: hamiltonian([...couplings.map(() => 0), 1]),
    cost: onFirst(1),
    decay: onFirst(decay),
    initial: start,
    target: n,
  };
}

/**
 * The first power of two that is time enough if only the mean square of v = uz is bounded by 1. So no pulse arrives in
 * half of it. With M = e^(At), the least ∫v² that takes y to 0 is (My)ᵀC⁻¹(My), where C = ∫Me_k(Me_k)ᵀdt is Kalman's Gramian.
 */
export function timeScaleOf(flow: Flow, longest: number): number {
  const k = flow.order;
  const y = flow.chain.start.slice(0, k);
  let time = Number.EPSILON;
  let C = matrix(k, (i, j) => (i === k - 1 && j === i ? time : 0));
  for (; time < longest; time *= 2) {
    const ahead = flow.back(0, -time);
    const My = y.map((_, i) => inner(y, ahead.slice((2 * k + 2) * i)));
    const rows = y.map((_, i) => y.map((_, j) => C[k * i + j] * (i === j ? 1 + RIDGE : 1)));
    const solve = cholesky(rows);
    if (solve && inner(My, solve(My)) <= time) break;
    const later = pullBack(
      C,
      matrix(k, (i, j) => ahead[(2 * k + 2) * j + i]),
    );
    C = C.map((entry, i) => entry + later[i]);
  }
  return time;
}

/** A step between the bounds becomes two bangs of the same area. Where z < 0, the pulse is reflected in the equator. */
export function arcsOf(flow: Flow, control: number[], step: number): Bang[] {
  const [down, up] = [-1, 1].map((u) => flow.back(u, -step));
  let W = flow.powers.map((_, i) => flow.chain.start.at(i) ?? 0);
  const north = control.map((u) => {
    const [a, b] = [apply(down, W), apply(up, W)];
    W = a.map((_, i) => ((1 - u) * a[i] + (1 + u) * b[i]) / 2).fill(0, flow.order + 1);
    const [y, z] = W.slice(flow.order - 1);
    if (Math.abs(z) < LOW) return y < 0 ? -1 : 1; // on the equator, Φ = P_z·y_k
    return z < 0 ? -u : u;
  });
  const arcs = [{ control: north[1] > 0 ? -1 : 1, length: 0 }];
  for (const u of north) {
    for (const side of [last(arcs).control, -last(arcs).control]) {
      const length = (step * (1 + side * u)) / 2;
      if (side !== last(arcs).control && length > FAINT * step) arcs.push({ control: side, length });
      else last(arcs).length += length;
    }
  }
  if (arcs[0].length <= FAINT * step) arcs.shift();
  return arcs;
}

/** The ratio nears α like the square of the length. At a high order, Newton's method would not survive a jump to it. */
function cascadeAfter(arcs: Bang[], ratio: number): Bang[] {
  let { control, length } = last(arcs);
  let gap = Math.min(ratio - 1, Math.max(0, ratio - (arcs.at(-2)?.length ?? Infinity) / length));
  const shortest = (SHORTEST_TIME_TO_GO / 100) * (ratio - 1) * Math.min(1, length);
  const cascade: Bang[] = [];
  while (length > shortest) {
    gap /= ratio * ratio;
    [control, length] = [-control, length / (ratio - gap)];
    cascade.push({ control, length });
  }
  return cascade;
}

/** W comes from the target, going backward. Where a decay would blow up its errors, X comes from the start. */
export function piecesOf(flow: Flow, arcs: Bang[]): Piece[] {
  const { start, decay } = flow.chain;
  const bangs = arcs.flatMap(({ control, length }) => {
    const count = Math.max(1, Math.ceil((decay * length) / MOST_DECAY));
    return Array.from({ length: count }, () => ({ control, length: length / count }));
  });
  const forward = [flow.powers.map((_, i) => start.at(i) ?? 0)];
  for (const { control, length } of bangs)
    forward.push(apply(flow.back(control, -length), last(forward)).fill(0, start.length));
  const [read, survives] = [bangs.length, last(forward)[flow.order]];

  bangs.push(...cascadeAfter(arcs, flow.ratio));
  const pieces = [{ ...last(bangs), begin: flow.tail(last(bangs)) }];
  for (let j = bangs.length - 2, decayed = 0; j >= 0; j--) {
    const begin = apply(flow.back(bangs[j].control, bangs[j].length), last(pieces).begin);
    if (j < read) decayed += decay * bangs[j].length;
    if (decayed > MOST_DECAY) start.forEach((_, i) => (begin[i] = forward[j][i] / survives));
    pieces.push({ ...bangs[j], begin });
  }
  return pieces.reverse();
}
