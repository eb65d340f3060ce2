// An interval that holds the least cost over all controls, from pulses that need not be good. docs/reference/optimality.md has the
// proof. A referee reads series.ts, path.ts, lower.ts and this file, on top of numerics/interval.ts.
import { decimalOf, product, quotient, type Fraction } from '../../base/numerics/fraction.ts';
import { Interval, ONE, UNIT, ZERO } from '../../base/numerics/interval.ts';
import { digitsOf, type Digits } from './digits.ts';
import { HEIGHTS, markLow } from './low.ts';
import { lowerBound, type LowerBound } from './lower.ts';
import { follow, type Arc, type Path, type Progress } from './path.ts';
import type { Box } from './series.ts';

export interface Certificate extends Digits {
  /** The statement is about exactly these decimals. The start is `initial` over its exact length. */
  delta: string;
  initial: string[];
  bound: string;
  /** If there is one, the bounds are about the controls that arrive by this time. */
  deadline?: string;
  /** What the user should know about this answer, such as why it is wide, as sentences. */
  notes: string[];
}

/** Each number stands for the decimal that it prints as. Δ and the bound are positive, and the start is not zero. */
export interface Statement {
  delta: number;
  initial: readonly number[];
  bound: number;
  deadline?: number;
}

/** Pulses for the bound 1 and the coupling Δ over the bound. */
export interface Evidence {
  /** From the start. It gives the upper bound. */
  pulse: readonly Arc[];
  /** From the start, or from its mirror image in the equator if it is southern. It gives the lower bound. */
  reference: readonly Arc[];
  /** The multiplier p at the reference's end. It is used only with a deadline, and any choice gives a true bound. */
  multiplier?: readonly [number, number];
}

export interface Findings extends Omit<LowerBound, 'cost'> {
  digits: Digits;
  /** Whether the lower bound had to treat a part of the reference as a singular arc. */
  isLow: boolean;
  /** Whether the deadline leaves too little time for the upper bound. */
  isLate: boolean;
}

/** A lower bound that is sharp, but has no upper one to set its digits, gets these. */
const LONE_DIGITS = 16;

/** The start at unit length. Its largest coordinate is made 1 first, since fixed point would lose a tiny vector. */
function unitVector(initial: readonly number[]): Box {
  const largest = decimalOf(Math.max(...initial.map(Math.abs)));
  const box = initial.map((x) => Interval.of(quotient(decimalOf(x), largest)));
  const length = box
    .map((x) => x.squared())
    .reduce((sum, square) => sum.plus(square))
    .sqrt();
  return box.map((x) => x.over(length));
}

/** The finish of (6) takes a time of less than this over Δ: a wait and an arc, each of at most half a turn. */
export const FINISH_ANGLE = 6.3;

/** (6): from the polar angle θ, a control of size Δ·tan(θ/2) reaches the target at a cost below 3·sin²θ/Δ. */
function upperBound({ delta, cost, end: [x1, x2, x3] }: Path): Interval | undefined {
  const isAdmissible = delta.squared().times(ONE.minus(x3)).hi <= ONE.plus(x3).lo;
  const finish = Interval.of(3).times(x1.squared().plus(x2.squared())).over(delta);
  return isAdmissible ? cost.plus(finish) : undefined;
}

/** Reports a task as the part of a larger one between two marks. */
const between =
  (from: number, to: number, progress?: Progress): Progress =>
  (done) =>
    progress?.(from + (to - from) * done);

/** The best lower bound from a path as it is, and with low arcs where they could help. */
function bestLowerBound(path: Path, progress: Progress, p: Box, until: Interval) {
  let best = { ...lowerBound(path, between(0, 0.8, progress), p), isLow: false };
  for (const [index, height] of HEIGHTS.entries()) {
    const arcs = best.loss > height ? markLow(path, height) : [];
    if (!arcs.some(({ low }) => low)) continue;
    const share = between(index / HEIGHTS.length, (index + 1) / HEIGHTS.length, between(0.8, 1, progress));
    const other = lowerBound(follow(path.delta, path.start, arcs, undefined, until), share, p);
    if (other.cost.lo > best.cost.lo) best = { ...other, isLow: true };
  }
  return best;
}

export function check(
  statement: Statement,
  { pulse, reference, multiplier }: Evidence,
  progress?: Progress,
): Findings {
  const bound = decimalOf(statement.bound);
  const delta = Interval.of(quotient(decimalOf(statement.delta), bound));
  const [x1, x2, x3] = statement.initial;
  const deadline =
    statement.deadline === undefined ? undefined : Interval.of(product(decimalOf(statement.deadline), bound));
  // A reference with the multiplier p at its end must last until the deadline.
  const [p, until] =
    deadline && multiplier ? [multiplier.map((x) => Interval.of(x)), deadline] : [[ZERO, ZERO], ZERO];
  const path = follow(delta, unitVector([x1, x2, x3]), pulse, between(0, 0.25, progress), until);
  const northern =
    x3 >= 0 && reference === pulse
      ? path
      : follow(delta, unitVector([x1, x2, Math.abs(x3)]), reference, undefined, until);

  const { cost: lower, ...findings } = bestLowerBound(northern, between(0.25, 1, progress), p, until);
  const finished = path.duration.plus(Interval.of(FINISH_ANGLE).over(delta));
  const isLate = deadline !== undefined && finished.hi > deadline.lo;
  const upper = isLate ? undefined : upperBound(path);
  progress?.(1);
  const inUnits = (cost: bigint): Fraction => quotient([cost, UNIT], bound);
  return {
    ...findings,
    isLate,
    digits: digitsOf(inUnits(lower.lo), upper && inUnits(upper.hi), isLate ? LONE_DIGITS : undefined),
  };
}
