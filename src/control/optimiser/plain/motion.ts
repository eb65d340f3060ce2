// What the plain kernel needs to know of the motion over one interval. It takes the state and the controls together
// as one variable z: the blocks, then the fields if there is a filter, then the controls.
import { TILE } from './product.ts';

/** The derivatives of an interval at a point z. With the costate p after the interval, L = cost + p·X⁺. */
export class Derivatives {
  /** The length of the blocks together, and of the state, which also has the fields. */
  readonly moving: number;
  readonly n: number;
  /** The distance between the rows of each matrix. */
  readonly stride: number;
  readonly z: Float64Array;
  readonly p: Float64Array;
  /** Fᵀ, where F = ∂X⁺/∂z. */
  readonly FT: Float64Array;
  /** ∂L/∂z. In the blocks it is less p, which keeps the digits of a short step. */
  readonly gradient: Float64Array;
  /** The upper triangle of ∂²L/∂z². */
  readonly hessian: Float64Array;

  constructor(
    readonly size: number,
    readonly blocks: number,
    readonly controls: number,
    hasFields: boolean,
  ) {
    this.moving = size * blocks;
    this.n = this.moving + (hasFields ? controls : 0);
    const s = (this.stride = this.n + controls + TILE - 1);
    [this.z, this.p, this.gradient] = [s, s, s].map((length) => new Float64Array(length));
    [this.FT, this.hessian] = [s, s].map(() => new Float64Array(s * s));
  }
}

/**
 * How the blocks move. A `Span` is what is kept for one interval. The fields' own motion is left to the kernel.
 * One control has tables (tables.ts). Those would grow as a power of the number of controls, so several have series.ts.
 */
export interface Motion<Span = unknown> {
  cell(steps: number, isRough: boolean): Span;
  ringDown(): Span;
  /** Writes the blocks after the interval to `states[to]`, from the point `z` of the derivatives, and returns the cost. */
  cross(span: Span, states: Float64Array, to: number): number;
  /** Writes the derivatives, at their z and p. */
  differentiate(span: Span): void;
}

export interface Interval<Span = unknown> {
  span: Span;
  /** The part of the gap between a field and its control that the interval leaves: f⁺ = u + lag·(f − u). */
  lag: number;
  /** The factor on the bounds of every control. */
  envelope: number;
}

/** A control is u = envelope·(centre + reach·v), where the optimiser's variable v runs from −1 to 1. */
export interface Range {
  centre: number;
  reach: number;
}
