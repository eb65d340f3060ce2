// The paper's optimum, in the forms that the claims need: its switchings, and the state and adjoint P along its arcs.
import { solveDirect, type DirectSolution } from '../../src/paper/direct/solve.ts';
import { cornersFrom, type Corner } from '../../src/paper/shooting/extremal.ts';
import { flowBack } from '../../src/paper/shooting/flow.ts';
import { solveExtremal, type Solution } from '../../src/paper/shooting/solve.ts';
import { PAPER } from '../../src/paper/model/problem.ts';
import { advance } from '../../src/paper/model/three-level.ts';
import { addScaled, cross, type Vector } from '../../src/base/numerics/vector.ts';

export interface PaperCase {
  delta: number;
  solution: Solution;
  /** The switchings, forward in time. */
  corners: Corner[];
  /** Two successive switchings in Fuller's limit. The first has x₂ < 0, which is y > 0 in Fuller's coordinates. */
  limit: [Corner, Corner];
  /** The direct method's solutions for DIRECT_STEPS. It uses nothing of the shooting, and so can test it. */
  direct: () => DirectSolution[];
}

/** As in the paper's Appendix E. */
export const DIRECT_TIME = 2.59;
export const DIRECT_STEPS = [50, 100, 200, 400];

/** Here Fuller's problem is the quantum one to 1e-8, and the extremal has long forgotten its seed. */
const LIMIT_SIZE = 1e-5;

export function paperCase(delta: number = PAPER.delta): PaperCase {
  const { solution, start } = solveExtremal({ ...PAPER, delta });
  const corners = cornersFrom(start).slice(1);
  const index = corners.findIndex(({ state }) => state[1] < 0 && state[1] > -LIMIT_SIZE);
  let runs: DirectSolution[] | undefined;
  const direct = (): DirectSolution[] =>
    (runs ??= DIRECT_STEPS.map((steps) =>
      solveDirect({ ...PAPER, delta, finalTime: DIRECT_TIME, steps, scheme: 'midpoint' }),
    ));
  return { delta, solution, corners, limit: [corners[index], corners[index + 1]], direct };
}

/** In the paper's notation. */
export type Point = Record<'x1' | 'x2' | 'x3' | 'p1' | 'p2' | 'p3' | 'u' | 'phi', number> & {
  X: Vector;
  P: Vector;
};

/** A place on the extremal: a time before a switching. */
interface Probe {
  end: Corner;
  before: number;
}

/** The solver carries L = X × P. P is L × X, and a part along X that grows as the cost does. */
function pointAt({ end, before }: Probe, delta: number): Point {
  const { state: X, costate } = flowBack(end, end.control, delta, before);
  const P = addScaled(cross(costate, X), X, advance(end.state, end.control, delta, -before).cost);
  return {
    X,
    P,
    x1: X[0],
    x2: X[1],
    x3: X[2],
    p1: P[0],
    p2: P[1],
    p3: P[2],
    u: end.control,
    phi: costate[0],
  };
}

export type Quantity = (point: Point) => number;

/** A point, and the time derivative there of any quantity, by differences of fourth order. */
export interface Sample {
  point: Point;
  rate: (quantity: Quantity) => number;
}

/** The differences' step, over the arc's length. */
const STEP = 1e-3;

/** The sample a part of an arc's length before its end. */
export function sampleOf(start: Corner, end: Corner, part: number, delta: number): Sample {
  const h = STEP * start.duration;
  const [a, b, point, c, d] = [-2, -1, 0, 1, 2].map((n) =>
    pointAt({ end, before: part * start.duration - n * h }, delta),
  );
  return { point, rate: (f) => (8 * (f(c) - f(b)) - (f(d) - f(a))) / (12 * h) };
}

export type Side = (point: Point, rate: Sample['rate']) => number;

/** The largest error of left = right, over the largest left side. */
export function residual(samples: readonly Sample[], left: Side, right: Side): number {
  const largest = (side: Side): number =>
    Math.max(...samples.map(({ point, rate }) => Math.abs(side(point, rate))));
  return largest((point, rate) => left(point, rate) - right(point, rate)) / largest(left);
}

/** The residual of d(quantity)/dt = right. */
export const rateResidual = (samples: readonly Sample[], quantity: Quantity, right: Quantity): number =>
  residual(samples, (_, rate) => rate(quantity), right);
