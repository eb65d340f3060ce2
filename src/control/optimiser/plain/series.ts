// The motion under several controls, by Taylor's series in time. On a piece of length h,
//
//   xₖ₊₁ = h/(k + 1)·Mxₖ,   x⁺ = Σ xₖ,   cost = Σ (projections of √q·x on Legendre's polynomials)².
//
// The derivatives are those of exactly this arithmetic, so Newton's method converges even on a rough series.
// A backward pass gives λₖ = ∂L/∂xₖ, and a forward pass the columns Yₖ = ∂xₖ/∂z. With rⱼₖ = h/(k + 1)·Bⱼᵀλₖ₊₁,
//
//   ∂L/∂uⱼ = Σ rⱼₖ·xₖ,   ∂²L/∂uⱼ∂z = Σ rⱼₖᵀYₖ + the cost's own curvature,
//
// where an entry between two controls gets such a sum from each of them.
import { RING_DOWN } from '../../hardware.ts';
import type { SeveralControls, Transcription } from '../transcription.ts';
import { Generator } from './generator.ts';
import type { Derivatives, Motion } from './motion.ts';
import { MAX_ORDER, piecesOf, type Piece } from './pieces.ts';
import { TILE, multiply } from './product.ts';

export class Series implements Motion<Piece[]> {
  private readonly generator: Generator;
  /** The columns of a block's Y: its own coordinates, then the fields and the controls. */
  private readonly columns: number;
  /** The coordinates that have a cost, and √q of each, by block. */
  private readonly paid: Int32Array;
  private readonly roots: Float64Array[];
  /** One piece's series is `span` long. Each list has one for each column, or control, and spare ones for `multiply`. */
  private readonly span: number;
  private readonly Y: Float64Array;
  private readonly r: Float64Array;
  private readonly projected: Float64Array;
  /** The fields of the piece in hand, the series of x and of λ on it, and the costate after it. */
  private readonly u: Float64Array;
  private readonly x: Float64Array;
  private readonly lambda: Float64Array;
  private readonly costate: Float64Array;
  /** Σ rᵀY on one piece, and the block's Hessian. Their rows are `t` apart. */
  private readonly t: number;
  private readonly mixed: Float64Array;
  private readonly hessian: Float64Array;
  /** The state before each piece, and the costate after it. */
  private ends = new Float64Array(0);

  constructor(
    private readonly problem: Transcription & SeveralControls,
    private readonly at: Derivatives,
  ) {
    const { size, controls, n, moving } = at;
    const { blocks } = problem;
    this.generator = new Generator(blocks);
    this.columns = size + n - moving + controls;
    this.paid = Int32Array.from(
      blocks[0].cost.flatMap((_, i) => (blocks.some(({ cost }) => cost[i] > 0) ? i : [])),
    );
    this.roots = blocks.map(({ cost }) => Float64Array.from(this.paid, (i) => Math.sqrt(cost[i])));
    const [span, t] = [(this.span = size * (MAX_ORDER + 1)), (this.t = this.columns + TILE - 1)];
    [this.Y, this.projected, this.r, this.x, this.lambda, this.u, this.costate, this.mixed, this.hessian] = [
      t * span,
      t * span,
      (controls + TILE - 1) * span,
      span,
      span,
      controls,
      size,
      t * t,
      t * t,
    ].map((length) => new Float64Array(length));
  }

  private cut(duration: number, isRough: boolean): Piece[] {
    const pieces = piecesOf(duration, this.problem.rate, this.problem.filter?.timeConstant ?? 0, isRough);
    const needed = 2 * this.at.size * pieces.length;
    if (this.ends.length < needed) this.ends = new Float64Array(needed);
    return pieces;
  }

  cell = (steps: number, isRough: boolean): Piece[] =>
    this.cut((steps * this.problem.finalTime) / this.problem.steps, isRough);

  ringDown = (): Piece[] => this.cut(RING_DOWN * (this.problem.filter?.timeConstant ?? 0), false);

  /** Sets M for a piece, and continues the series of x from `from[at]`. */
  private expand({ duration, carried, order }: Piece, block: number, from: Float64Array, at: number): void {
    const { generator, u, x } = this;
    const { size, n, moving, controls, z } = this.at;
    for (let j = 0; j < controls; j++) u[j] = z[n + j] + carried * (z[moving + j] - z[n + j]);
    generator.assemble(block, u);
    for (let i = 0; i < size; i++) x[i] = from[at + i];
    for (let k = 0; k < order; k++) generator.next(x, size * k, duration / (k + 1));
  }

  /** Writes the sum of the series that begins at `list[at]`. */
  private sum(order: number, list: Float64Array, at: number, out: Float64Array, to: number): void {
    const { size } = this.at;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let term = at + size * order + i; term >= at; term -= size) sum += list[term];
      out[to + i] = sum;
    }
  }

  /** Writes the projections of the series that begins at `list[at]` to the same place of `projected`, and returns their number. */
  private project(
    { order, modes, projection }: Piece,
    block: number,
    list: Float64Array,
    at: number,
  ): number {
    const { paid, projected } = this;
    const [{ size }, roots] = [this.at, this.roots[block]];
    let to = at;
    for (let c = 0; c < paid.length; c++) {
      for (let mode = 0; mode < modes; mode++) {
        let sum = 0;
        for (let k = mode, row = (order + 1) * mode, first = at + paid[c]; k <= order; k++)
          sum += projection[row + k] * list[first + size * k];
        projected[to++] = roots[c] * sum;
      }
    }
    return to - at;
  }

  cross(pieces: Piece[], states: Float64Array, to: number): number {
    const { x, projected } = this;
    const { size, blocks, z } = this.at;
    let cost = 0;
    for (let block = 0, first = 0; block < blocks; block++, first += size) {
      for (let index = 0; index < pieces.length; index++) {
        const piece = pieces[index];
        this.expand(piece, block, index === 0 ? z : states, index === 0 ? first : to + first);
        this.sum(piece.order, x, 0, states, to + first);
        for (let c = this.project(piece, block, x, 0) - 1; c >= 0; c--) cost += projected[c] * projected[c];
      }
    }
    return cost;
  }

  /** The backward pass over the piece that `expand` has set. It leaves λ₀ less the costate, and r. */
  private adjoint(piece: Piece, block: number): void {
    const { x, lambda, costate, r, span, paid, projected } = this;
    const { rows, columns, entries, owners, places } = this.generator;
    const { duration, order, modes, projection } = piece;
    const { size, controls } = this.at;
    const [roots, couplings] = [this.roots[block], this.generator.couplings[block]];
    for (let at = 0; at < size * (order + 1); at++) lambda[at] = 0;
    for (let j = 0; j < controls; j++) for (let at = 0; at < size * order; at++) r[span * j + at] = 0;
    this.project(piece, block, x, 0);
    for (let c = 0; c < paid.length; c++) {
      for (let mode = 0; mode < modes; mode++) {
        const weight = 2 * roots[c] * projected[modes * c + mode];
        for (let k = mode; k <= order; k++)
          lambda[size * k + paid[c]] += weight * projection[(order + 1) * mode + k];
      }
    }
    for (let k = order - 1; k >= 0; k--) {
      const at = size * k;
      const next = at + size;
      const factor = duration / (k + 1);
      for (let i = 0; i < size; i++) lambda[next + i] = factor * (lambda[next + i] + costate[i]);
      for (let e = 0; e < entries.length; e++) lambda[at + columns[e]] += entries[e] * lambda[next + rows[e]];
      for (let c = 0; c < places.length; c++)
        r[span * owners[c] + at + columns[places[c]]] += couplings[c] * lambda[next + rows[places[c]]];
    }
  }

  /** The forward pass over the same piece. It adds to the Hessian and the controls' gradient, and moves Y₀ on to the end. */
  private tangent(piece: Piece, block: number): void {
    const { generator, Y, x, r, span, columns: count, t, mixed, hessian, projected } = this;
    const { rows, columns, owners, places } = generator;
    const { duration, carried, order } = piece;
    const { size, controls, moving, gradient } = this.at;
    const couplings = generator.couplings[block];
    const firstControl = count - controls;
    for (let k = 0; k < order; k++) {
      const at = size * k;
      const factor = duration / (k + 1);
      for (let column = 0; column < count; column += TILE)
        generator.nextThree(Y, span * column + at, span, factor);
      for (let c = 0; c < places.length; c++) {
        const push = factor * couplings[c] * x[at + columns[places[c]]];
        const to = span * (size + owners[c]) + at + size + rows[places[c]];
        Y[to + span * (firstControl - size)] += (1 - carried) * push;
        if (carried !== 0) Y[to] += carried * push;
      }
    }

    multiply(mixed, undefined, t, r, Y, span, 0, controls, false, count, 0, size * order);
    for (let column = size; column < count; column++) {
      const j = (column - size) % controls;
      const share = column < firstControl ? carried : 1 - carried;
      let slope = 0;
      for (let at = 0; at < size * order; at++) slope += r[span * j + at] * x[at];
      gradient[moving + column - size] += share * slope;
      // The list holds half of the Hessian, so that the cost's factor of 2 can wait.
      for (let other = 0; other <= column; other++)
        hessian[t * other + column] += (share * mixed[t * j + other]) / 2;
      for (let other = column; other < count; other++)
        hessian[t * column + other] += (share * mixed[t * j + other]) / 2;
    }
    let modes = 0;
    for (let column = 0; column < count; column++) {
      modes = this.project(piece, block, Y, span * column);
      this.sum(order, Y, span * column, Y, span * column);
    }
    if (modes > 0) multiply(hessian, hessian, t, projected, projected, span, 0, count, true, count, 0, modes);
  }

  private differentiateBlock(pieces: Piece[], block: number): void {
    const { Y, x, lambda, costate, ends, span, columns, t, hessian } = this;
    const { size, moving, stride: s, z, p, FT, gradient } = this.at;
    const [first, last] = [size * block, pieces.length - 1];
    for (let i = 0; i < size; i++) {
      ends[i] = z[first + i];
      costate[i] = p[first + i];
    }
    for (let index = 0; index < last; index++) {
      this.expand(pieces[index], block, ends, 2 * size * index);
      this.sum(pieces[index].order, x, 0, ends, 2 * size * (index + 1));
    }
    for (let index = last; index >= 0; index--) {
      this.expand(pieces[index], block, ends, 2 * size * index);
      this.adjoint(pieces[index], block);
      for (let i = 0; i < size; i++) {
        ends[size * (2 * index + 1) + i] = costate[i];
        costate[i] += lambda[i];
        gradient[first + i] += lambda[i];
      }
    }

    for (let at = 0; at < hessian.length; at++) hessian[at] = 0;
    for (let column = 0; column < columns; column++)
      for (let i = 0; i < size; i++) Y[span * column + i] = i === column ? 1 : 0;
    for (let index = 0; index <= last; index++) {
      if (index > 0) {
        for (let i = 0; i < size; i++) costate[i] = ends[size * (2 * index + 1) + i];
        this.expand(pieces[index], block, ends, 2 * size * index);
        this.adjoint(pieces[index], block);
      }
      this.tangent(pieces[index], block);
    }

    for (let column = 0; column < columns; column++) {
      const row = s * (column < size ? first + column : moving + column - size);
      for (let i = 0; i < size; i++) FT[row + first + i] = Y[span * column + i];
      for (let other = column; other < columns; other++) {
        const at = row + (other < size ? first + other : moving + other - size);
        this.at.hessian[at] =
          2 * hessian[t * column + other] + (column < size || block === 0 ? 0 : this.at.hessian[at]);
      }
    }
  }

  differentiate(pieces: Piece[]): void {
    const { blocks, gradient } = this.at;
    for (let i = 0; i < gradient.length; i++) gradient[i] = 0;
    for (let block = 0; block < blocks; block++) this.differentiateBlock(pieces, block);
  }
}
