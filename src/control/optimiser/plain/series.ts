// The motion under several controls: each block goes through the interval's pieces, by the passes of passes.ts.
import { RING_DOWN } from '../../hardware.ts';
import type { SeveralControls, Transcription } from '../transcription.ts';
import { recordLength, type Derivatives, type Motion, type Shape, type List } from './motion.ts';
import { passesOf, type Passes } from './passes.ts';
import { piecesOf, type Piece } from './pieces.ts';

export class Series implements Motion<Piece[]> {
  private readonly passes: Passes;
  private readonly values: List[];
  /** One for each piece of the longest interval. */
  private readonly tapes: List[] = [];
  /** Room for a piece's fields, and for a block. */
  private readonly u: List;
  private readonly x: List;

  constructor(
    private readonly problem: Transcription & SeveralControls,
    private readonly shape: Shape,
  ) {
    const values = problem.blocks.map(({ free, controls, cost }) => [free, ...controls, cost].flat());
    this.passes = passesOf({
      ...shape,
      isUsed: values[0].map((_, e) => values.some((list) => list[e] !== 0)),
    });
    this.values = values.map((list) => Float64Array.from(list));
    [this.u, this.x] = [shape.controls, shape.size].map((length) => new Float64Array(length));
  }

  private cut(duration: number, isRough: boolean): Piece[] {
    const pieces = piecesOf(duration, this.problem.rate, this.problem.filter?.timeConstant ?? 0, isRough);
    pieces.forEach(({ order }, index) => {
      const length = this.passes.tapeLength(order);
      if (length > (this.tapes.at(index)?.length ?? 0)) this.tapes[index] = new Float64Array(length);
    });
    return pieces;
  }

  cell = (steps: number, isRough: boolean): Piece[] =>
    this.cut((steps * this.problem.finalTime) / this.problem.steps, isRough);

  ringDown = (): Piece[] => this.cut(RING_DOWN * (this.problem.filter?.timeConstant ?? 0), false);

  private fieldsOn({ carried }: Piece, inputs: List): List {
    const { u } = this;
    if (inputs.length === u.length) return inputs;
    for (let j = 0; j < u.length; j++)
      u[j] = inputs[u.length + j] + carried * (inputs[j] - inputs[u.length + j]);
    return u;
  }

  /** Moves one block from `X[from]` to `Y[to]`, and returns the cost. */
  private forward(
    pieces: Piece[],
    values: List,
    inputs: List,
    X: List,
    from: number,
    Y: List,
    to: number,
  ): number {
    let cost = 0;
    for (let i = 0; i < pieces.length; i++, X = Y, from = to) {
      this.passes.assemble(values, this.fieldsOn(pieces[i], inputs), this.tapes[i]);
      cost += this.passes.forward(pieces[i], values, this.tapes[i], X, from, Y, to);
    }
    return cost;
  }

  cross(pieces: Piece[], inputs: List, states: List, from: number, to: number): number {
    let cost = 0;
    for (let block = 0, first = 0; block < this.values.length; block++, first += this.shape.size)
      cost += this.forward(pieces, this.values[block], inputs, states, from + first, states, to + first);
    return cost;
  }

  differentiate(
    pieces: Piece[],
    inputs: List,
    X: List,
    from: number,
    { records, gradients }: Derivatives,
    k: number,
  ): void {
    const { passes, tapes, shape } = this;
    const { size, blocks } = shape;
    const [p, length] = [(size * blocks + inputs.length) * k, recordLength(shape)];
    for (let block = 0; block < blocks; block++) {
      const [values, first, record] = [this.values[block], size * block, length * (blocks * k + block)];
      this.forward(pieces, values, inputs, X, from + first, this.x, 0);
      for (let i = pieces.length - 1; i >= 0; i--)
        passes.adjoint(pieces[i], values, tapes[i], gradients, p + first, p + size * blocks);
      for (let i = 0; i < size; i++) records[record + (size + 1) * i] = 1;
      for (let i = 0; i < pieces.length; i++) passes.tangent(pieces[i], values, tapes[i], records, record);
    }
  }
}
