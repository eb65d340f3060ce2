// The generator M = A + Σ uⱼBⱼ of each block, as a sparse matrix. Most levels couple to only one or two others.
import { sizeOf } from '../../../base/numerics/matrix.ts';
import type { Block } from '../transcription.ts';

export class Generator {
  readonly size: number;
  /** The entries that are not always zero, row by row: where each row begins, and each entry's row and column. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** The *couplings* are the entries of all Bⱼ. For each: its control j, and its place among the entries of M. */
  readonly owners: Int32Array;
  readonly places: Int32Array;
  /** For each block: the entries of A, and the couplings' values. */
  private readonly free: Float64Array[];
  readonly couplings: Float64Array[];
  /** The entries of M, as `assemble` has left them. */
  readonly entries: Float64Array;

  constructor(blocks: readonly Block[]) {
    const n = (this.size = sizeOf(blocks[0].free));
    const used = blocks[0].free.flatMap((_, at) =>
      blocks.some(({ free, controls }) => [free, ...controls].some((M) => M[at] !== 0)) ? at : [],
    );
    this.rows = Int32Array.from(used, (at) => Math.floor(at / n));
    this.columns = Int32Array.from(used, (at) => at % n);
    this.starts = Int32Array.from({ length: n + 1 }, (_, i) => used.filter((at) => at < n * i).length);
    const couplings = blocks[0].controls.flatMap((B, owner) =>
      used.flatMap((at, place) => (B[at] === 0 ? [] : { owner, at, place })),
    );
    this.owners = Int32Array.from(couplings, ({ owner }) => owner);
    this.places = Int32Array.from(couplings, ({ place }) => place);
    this.free = blocks.map(({ free }) => Float64Array.from(used, (at) => free[at]));
    this.couplings = blocks.map(({ controls }) =>
      Float64Array.from(couplings, ({ owner, at }) => controls[owner][at]),
    );
    this.entries = new Float64Array(used.length);
  }

  assemble(block: number, u: Float64Array): void {
    const { entries, owners, places } = this;
    const [free, couplings] = [this.free[block], this.couplings[block]];
    for (let e = 0; e < entries.length; e++) entries[e] = free[e];
    for (let c = 0; c < places.length; c++) entries[places[c]] += u[owners[c]] * couplings[c];
  }

  /** Writes factor·Mx just after the x that begins at `at`. */
  next(list: Float64Array, at: number, factor: number): void {
    const { size, starts, columns, entries } = this;
    for (let i = 0, e = 0; i < size; i++) {
      let sum = 0;
      for (const end = starts[i + 1]; e < end; e++) sum += entries[e] * list[at + columns[e]];
      list[at + size + i] = factor * sum;
    }
  }

  /** The same for three vectors that are `s` apart. */
  // prettier-ignore
  nextThree(list: Float64Array, at: number, s: number, factor: number): void {
    const { size, starts, columns, entries } = this;
    for (let i = 0, e = 0, to = at + size; i < size; i++, to++) {
      let a = 0, b = 0, c = 0;
      for (const end = starts[i + 1]; e < end; e++) {
        const entry = entries[e], from = at + columns[e];
        a += entry * list[from]; b += entry * list[from + s]; c += entry * list[from + 2 * s];
      }
      list[to] = factor * a; list[to + s] = factor * b; list[to + 2 * s] = factor * c;
    }
  }
}
