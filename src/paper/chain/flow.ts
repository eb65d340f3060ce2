// The maximum principle on a chain. With W = (X, P) and a constant control, it is linear: Ẇ = GW, or
//
//   Ẋ = (A + uB)X      Ṗ = −(A + uB)ᵀP + y₁e₁      Φ = P·BX = P_z·y_k − P_k·z
//
// We follow it backward by Taylor series. They keep the relative digits of y₁ and P, which vanish like high powers of
// the time to go.
import { apply, matrix, product, scaled, spectralNorm, type Matrix } from '../../base/numerics/matrix.ts';
import { turning, type Chain } from './chain.ts';
import { arcRatio } from './ratio.ts';
import { last } from '../../base/sequence.ts';

/** A time with u = ±1. Under a strong decay an arc is cut into equal ones, since X grows quickly going backward. */
export interface Bang {
  control: number;
  length: number;
}

export interface Piece extends Bang {
  /** W at its beginning. X has unit length at the target, and so is longer by what decays later. */
  begin: number[];
}

/** Over one radian, the terms of the exponential fall below rounding after this many. */
const TERMS = 19;
/** The last piece is followed by arcs that shrink by the ratio α, until they are e⁴⁰ times shorter. */
const TAIL = 40;

export class Flow {
  /** k, which is also the index of z in W. */
  readonly order: number;
  readonly ratio: number;
  /** About the most radians by which X turns in unit time, plus the rate at which it can shrink. */
  readonly rate: number;
  /** Near the target, each entry of W goes like this power of the time to go. */
  readonly powers: number[];
  /** (−G)ⁿ/n!, for u = −1, 0 and 1. */
  private readonly terms: Matrix[][];

  constructor(readonly chain: Chain) {
    const n = chain.start.length;
    this.order = n - 1;
    this.ratio = arcRatio(this.order);
    this.rate = spectralNorm(turning([...chain.couplings, 1])) + chain.decay / 2;
    this.powers = Array.from({ length: 2 * n }, (_, i) => (i < n ? this.order - i : i));
    this.terms = [-1, 0, 1].map((u) => {
      const S = turning([...chain.couplings, u]);
      const G = [...matrix(2 * n, (i, j) => (i < n === j < n ? S[n * (i % n) + (j % n)] : 0))];
      [G[0], G[2 * n * n], G[2 * n * n + n]] = [-chain.decay / 2, 1, chain.decay / 2];
      const terms = [matrix(2 * n, (i, j) => (i === j ? 1 : 0))];
      for (let m = 1; m < 2 * n + TERMS; m++) terms.push(scaled(product(G, terms[m - 1]), -1 / m));
      return terms;
    });
  }

  /** For each entry of W, its polynomial in the time before W has this value. They hold up to 1/rate. */
  series(W: number[], control: number): number[][] {
    const terms = this.terms[control + 1].map((term) => apply(term, W));
    return W.map((_, i) => terms.map((term) => term[i]));
  }

  /** −Ẇ */
  slope(W: number[], control: number): number[] {
    return apply(this.terms[control + 1][1], W);
  }

  /** e^(−Gt), which takes W back by the time t. */
  back(control: number, time: number): Matrix {
    if (Math.abs(time) * this.rate > 1) {
      const half = this.back(control, time / 2);
      return product(half, half);
    }
    const terms = this.terms[control + 1];
    const sum = [...last(terms)];
    for (let m = terms.length - 2; m >= 0; m--) {
      const term = terms[m];
      for (let i = 0; i < sum.length; i++) sum[i] = sum[i] * time + term[i];
    }
    return sum;
  }

  /** W at the beginning of the last piece, from the target, where y = 0 and P = 0. */
  tail({ control, length }: Bang): number[] {
    const lengths = [length];
    while (lengths.length * Math.log(this.ratio) < TAIL) lengths.push(last(lengths) / this.ratio);
    return lengths.reduceRight<number[]>(
      (W, d, j) => apply(this.back(j % 2 ? -control : control, d), W),
      this.powers.map((power) => (power === 0 ? 1 : 0)),
    );
  }

  /** The sum of the lengths from each piece on, with the tail. */
  toGo(lengths: number[]): number[] {
    let sum = last(lengths) / (this.ratio - 1);
    return lengths
      .toReversed()
      .map((length) => (sum += length))
      .reverse();
  }
}
