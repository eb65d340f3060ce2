// What the plain kernel needs to know of the motion over one interval. The blocks move under shared *inputs*: the fields
// if there is a filter, and then the controls. With the costate p after the interval, L = cost + p·X⁺.

export type List = Float64Array;

export interface Shape {
  /** The coordinates of a block, and the number of blocks. */
  size: number;
  blocks: number;
  controls: number;
  inputs: number;
}

/**
 * The first and second derivatives along a path. Each block of each interval has a *record* of those in z, which is its
 * own coordinates and then the inputs. A record holds F = ∂X⁺/∂z, and then the upper triangle of ∂²L/∂z², both by column.
 */
export interface Derivatives {
  records: Float64Array;
  /** For each interval, ∂L in all blocks and then in the inputs. So it begins with the costate before the interval. */
  gradients: Float64Array;
}

/** Where this column of ∂²L/∂z² begins in a record. */
export const hessianAt = ({ size, inputs }: Shape, column: number): number =>
  size * (size + inputs) + (column * (column + 1)) / 2;

export const recordLength = (shape: Shape): number => hessianAt(shape, shape.size + shape.inputs);

/**
 * How the blocks move. A `Span` is what is kept for one interval. The fields' own motion is left to the kernel.
 * One control has tables (tables.ts). Those would grow as a power of the number of controls, so several have series.ts.
 */
export interface Motion<Span = unknown> {
  cell(steps: number, isRough: boolean): Span;
  ringDown(): Span;
  /** Moves the blocks that begin at `states[from]` to `states[to]`, and returns the cost. */
  cross(span: Span, inputs: Float64Array, states: Float64Array, from: number, to: number): number;
  /** Writes the records of interval k, and adds to its gradient, which starts as the costate after it. */
  differentiate(
    span: Span,
    inputs: Float64Array,
    states: Float64Array,
    from: number,
    out: Derivatives,
    k: number,
  ): void;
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
  /** Its part of a shift of the Hessian. With equal parts, a control with a wide bound would do all the moving. */
  share: number;
}
