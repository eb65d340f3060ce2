// The factorisation of kernel.ts, for blocks of any size, several controls and their fields. Let z be the whole state and
// then the controls, and let Newton's step change the costate after an interval by q + P·δX. From the records it forms
//
//   W = ∂²L/∂z² + FᵀPF,   w = Fᵀq + ∂L/∂controls,
//
// and eliminates the controls one by one, the last first, as Cholesky's method does. For each, the last entries of w and W
// are g and H, and the rest of W's last column is c. What remains at the end is q and P before the interval.
import type { Horizon, Iterate, Workspace } from '../kernel.ts';
import { compiler, each, sum } from './compile.ts';
import {
  hessianAt,
  recordLength,
  type Derivatives,
  type Interval,
  type Range,
  type Shape,
} from './motion.ts';

/** Turns P into the upper triangle of W, and q into Fᵀq, which is one more column. The controls' part of both must be 0. */
type PullBack = (W: Float64Array, records: Float64Array, record: number, lag: number) => void;

const pullBackOf = compiler((shape: Shape) => {
  const { size, blocks, controls, inputs } = shape;
  const [moving, fields] = [size * blocks, inputs - controls];
  const s = moving + inputs + 1;
  // The entries of a row of W are 1 apart, and those of a column s. The line in hand begins at `W[at]`.
  const entry = (step: number, i: number) =>
    i < size ? `W[at + ${step} * first + ${step * i}]` : `W[at + ${step * (moving + i - size)}]`;
  const throughFilter = (step: number) =>
    each(
      fields,
      (j) =>
        `${entry(step, size + fields + j)} = (1 - lag) * ${entry(step, size + j)}; ${entry(step, size + j)} *= lag;`,
    );
  const throughBlock = (step: number) => `
    ${each(size, (i) => `const v${i} = ${entry(step, i)};`)}
    ${each(size + inputs, (j) => `${entry(step, j)} ${j < size ? '=' : '+='} ${sum(size, (i) => `F${size * j + i} * v${i}`)};`)}`;
  const inBlocks = (body: string) => `
    for (let first = 0, r = record; first < ${moving}; first += ${size}, r += ${recordLength(shape)}) {
      ${each(size * (size + inputs), (e) => `const F${e} = records[r + ${e}];`)}
      ${body}
    }`;
  const inRows = `for (let at = 0; at < ${s * (moving + fields)}; at += ${s})`;
  const row = (i: number) => `const at = ${s} * ${i < size ? `(first + ${i})` : moving + i - size};`;
  return `(W, records, record, lag) => {
    ${fields > 0 ? `${inRows} { ${throughFilter(1)} }` : ''}
    ${inBlocks(`${inRows} { ${throughBlock(1)} }`)}
    ${fields > 0 ? `for (let at = ${moving}; at < ${s}; at++) { ${throughFilter(s)} }` : ''}
    ${inBlocks(`for (let at = first; at < ${s}; at++) { ${throughBlock(s)} }
      ${each(size + inputs, (i) => `{ ${row(i)} ${each(size + inputs, (j) => (j < i ? '' : `${entry(1, j)} += records[r + ${hessianAt(shape, j) + i}];`))} }`)}`)}
  }`;
}) as (shape: Shape) => PullBack;

export class Riccati {
  private readonly pullBack: PullBack;
  private readonly W: Float64Array;
  private readonly c: Float64Array;

  constructor(
    private readonly shape: Shape,
    private readonly ranges: readonly Range[],
  ) {
    const length = shape.size * shape.blocks + shape.inputs;
    this.pullBack = pullBackOf(shape);
    [this.W, this.c] = [new Float64Array(length * (length + 1)), new Float64Array(length)];
  }

  /** `atEnd` is the final penalty's Hessian, in the layout of W. */
  factorise(
    { intervals }: Horizon<Interval>,
    { lower, upper }: Iterate,
    { multipliers, policy, costates }: Workspace,
    { records, gradients }: Derivatives,
    atEnd: Float64Array,
    mu: number,
    shift: number,
  ): number {
    const { W, c, ranges, shape } = this;
    const { controls } = shape;
    const [length, perInterval] = [c.length, shape.blocks * recordLength(shape)];
    const [n, s] = [length - controls, length + 1];
    W.set(atEnd);

    let decrement = 0;
    for (let k = intervals.length - 1; k >= 0; k--) {
      const { lag, envelope } = intervals[k];
      for (let i = 0; i < n; i++) {
        costates[n * k + i] = gradients[length * (k + 1) + i] + W[s * i + length];
        for (let l = 0; l < i; l++) W[s * i + l] = W[s * l + i];
      }
      this.pullBack(W, records, perInterval * k, lag);
      for (let i = n; i < length; i++) W[s * i + length] += gradients[length * k + i];

      for (let j = controls - 1; j >= 0; j--) {
        const v = controls * k + j;
        const last = n + j;
        const slope = envelope * ranges[j].reach; // ∂u/∂v
        const g = slope * W[s * last + length] + mu * (1 / upper[v] - 1 / lower[v]);
        const barrier = multipliers[2 * v] / lower[v] + multipliers[2 * v + 1] / upper[v];
        const H = slope * slope * W[s * last + last] + barrier + shift * ranges[j].share;
        if (!(H > 0)) return NaN;
        const offset = (policy[length * v] = -g / H);
        decrement -= offset * g;
        W[s * last + last] = W[s * last + length] = 0;
        for (let i = last - 1, scale = -1 / H; i >= 0; i--) {
          const gain = scale * (c[i] = slope * W[s * i + last]);
          W[s * i + last] = 0;
          policy[length * v + 1 + i] = i < n ? gain : gain * envelope * ranges[i - n].reach;
          W[s * i + length] += offset * c[i];
          for (let l = i; l < last; l++) W[s * i + l] += gain * c[l];
        }
      }
    }
    return decrement;
  }
}
