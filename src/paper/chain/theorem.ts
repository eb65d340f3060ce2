// The conditions under which an extremal of a chain is the optimum, by the theorem of docs/reference/optimality.md: it
// leads from the start to y = 0 and P = 0, has u = sign Φ, and has z > 0 after its start. Each arc is integrated again,
// and must meet them to rounding, between its ends too.
import { inner, lengthOf } from '../../base/numerics/matrix.ts';
import { evaluate, keepsSign, type Polynomial } from '../../base/numerics/polynomial.ts';
import { extent, last } from '../../base/sequence.ts';
import type { Flow, Piece } from './flow.ts';

/** The relative gap within which two arcs join, and by which z may start below the equator. */
const JOIN = 1e-9;
/** The same for the tail. At order 7 its hundreds of arcs cancel, and leave eight digits. */
const TAIL_JOIN = 1e-6;
/** The part of its size on an arc by which Φ may have the wrong sign. The cost then errs by about the square of that. */
const SIGN = 1e-7;

export const FAULTS = {
  join: 'its arcs do not join',
  sign: 'its control is not the sign of Φ',
  south: 'it crosses the equator, where the target is empty',
};

/** At most a radian of a piece. The polynomials are in the time before its end. */
interface Part {
  length: number;
  W: Polynomial[];
  phi: Polynomial;
}

/** The parts of piece j, from its end backward. */
export function partsOf(flow: Flow, pieces: Piece[], j: number): Part[] {
  const count = Math.ceil(pieces[j].length * flow.rate);
  const [length, k] = [pieces[j].length / count, flow.order];
  let end = pieces[j + 1].begin;
  return Array.from({ length: count }, () => {
    const W = flow.series(end, pieces[j].control);
    end = W.map((entry) => evaluate(entry, length));
    const [y, z, Pk, Pz] = [W[k - 1], W[k], W[2 * k], W[2 * k + 1]];
    const phi = y.map((_, m) =>
      y.slice(0, m + 1).reduce((sum, _, i) => sum + Pz[m - i] * y[i] - Pk[m - i] * z[i], 0),
    );
    return { length, W, phi };
  });
}

/** The first condition that fails, as a clause. The last piece only stands for the tail, which repeats the arcs before it. */
export function unmetCondition(flow: Flow, pieces: Piece[]): string | undefined {
  const { start } = flow.chain;
  const X = pieces[0].begin.slice(0, start.length);
  const [along, away] = [inner(X, start), lengthOf(X.slice(0, -1))];
  if (!X.every((x, i) => Math.abs(x - along * start[i]) <= JOIN * (away + Math.abs(x)))) return FAULTS.join;
  let isNorth = true;
  for (let j = 0; j + 1 < pieces.length; j++) {
    const [{ control, begin }, parts] = [pieces[j], partsOf(flow, pieces, j)];
    const { length, W } = last(parts);
    const sizeOf = (pick: (part: Part) => Polynomial): number =>
      extent(parts.map((part) => evaluate(pick(part).map(Math.abs), length)))[1];
    const isNear = (a: number[], b: number[], gap: number): boolean =>
      a.every((value, i) => Math.abs(value - b[i]) <= gap * sizeOf((part) => part.W[i]));
    const reached = W.map((entry) => evaluate(entry, length));
    if (!isNear(begin, reached, JOIN)) return FAULTS.join;
    if (j + 2 === pieces.length && !isNear(last(pieces).begin, flow.tail(last(pieces)), TAIL_JOIN))
      return FAULTS.join;
    const slack = SIGN * sizeOf(({ phi }) => phi);
    if (!parts.every(({ phi }) => keepsSign(phi, control, slack, length))) return FAULTS.sign;
    isNorth &&= parts.every((part) => keepsSign(part.W[flow.order], 1, j === 0 ? JOIN : 0, length));
  }
  return isNorth ? undefined : FAULTS.south;
}
