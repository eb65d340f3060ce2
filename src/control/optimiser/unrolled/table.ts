// A step's matrices as polynomials in the control, so that values and derivatives cost a few multiplications.
// By symmetry each entry is E(u²) or u·E(u²). E is interpolated to rounding error, in pieces if the step is long.
import { flatten, type Step } from '../../step.ts';

/** Of a flattened step: D row by row, then q₁₁, q₁₂, q₁₃, q₂₂, q₂₃, q₃₃. */
export const ENTRIES = 15;

/** Pieces for each unit of the step's duration. With MAX_TERMS terms, both schemes then reach rounding error. */
const PIECES_PER_TIME = 4;
const MAX_TERMS = 12;
/** Enough for most grids. The look-ups take this many without a loop. */
const MIN_TERMS = 4;
/** A few roundings, which a step's own entries have too. */
export const TOLERANCE = 4 * Number.EPSILON;

export interface Table {
  /** Piece k serves k ≤ pieces·|u| ≤ k + 1, in the variable t = (pieces·u)² − k². */
  pieces: number;
  terms: number;
  /** Bit e is set if entry e is odd in u. */
  odd: number;
  /** By piece, then by entry, then by falling power of t. */
  coefficients: Float64Array;
}

/** Appends the coefficients, by falling power, of the polynomial through the points. Overwrites `values`. */
function interpolate(nodes: number[], values: number[], coefficients: number[]): void {
  const n = nodes.length;
  for (let order = 1; order < n; order++) {
    for (let i = n - 1; i >= order; i--)
      values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  // These are Newton's divided differences. Multiply out his nested form, from the inside.
  for (let k = n - 2; k >= 0; k--) for (let i = k; i < n - 1; i++) values[i] -= nodes[k] * values[i + 1];
  coefficients.push(...values.reverse());
}

export function tabulate(step: (control: number) => Step, duration: number, isOdd: boolean[]): Table {
  const pieces = Math.ceil(PIECES_PER_TIME * duration);
  // On a single piece, each further term gains a factor of 16/duration² or more.
  const needed = Math.ceil(Math.log(TOLERANCE) / (2 * Math.log(duration / 4)));
  const terms = pieces > 1 ? MAX_TERMS : Math.max(MIN_TERMS, needed);
  const chebyshev = Array.from(
    { length: terms },
    (_, i) => (1 - Math.cos((Math.PI * (i + 0.5)) / terms)) / 2,
  );

  const coefficients: number[] = [];
  for (let k = 0; k < pieces; k++) {
    const nodes = chebyshev.map((node) => node * (2 * k + 1));
    const controls = nodes.map((t) => Math.sqrt(t + k * k) / pieces);
    const samples = controls.map((u) => flatten(step(u)));
    for (let entry = 0; entry < ENTRIES; entry++) {
      const values = samples.map((sample, i) => sample[entry] / (isOdd[entry] ? controls[i] : 1));
      interpolate(nodes, values, coefficients);
    }
  }
  const odd = isOdd.reduce((bits, is, entry) => (is ? bits | (1 << entry) : bits), 0);
  return { pieces, terms, odd, coefficients: new Float64Array(coefficients) };
}

/** The table of a step that the control does not affect. */
export function constantTable(step: Step): Table {
  const coefficients = new Float64Array(ENTRIES * MIN_TERMS);
  flatten(step).forEach((value, entry) => (coefficients[(entry + 1) * MIN_TERMS - 1] = value));
  return { pieces: 1, terms: MIN_TERMS, odd: 0, coefficients };
}

/** Writes the entries at the control u. */
export function lookUp({ pieces, terms, odd, coefficients: c }: Table, u: number, out: Float64Array): void {
  const k = Math.min((pieces * Math.abs(u)) | 0, pieces - 1);
  const t = pieces * pieces * u * u - k * k;
  for (let entry = 0, at = k * ENTRIES * terms; entry < ENTRIES; entry++, at += terms) {
    let e = ((c[at] * t + c[at + 1]) * t + c[at + 2]) * t + c[at + 3];
    for (let term = MIN_TERMS; term < terms; term++) e = e * t + c[at + term];
    out[entry] = (odd >> entry) & 1 ? u * e : e;
  }
}

/** Writes the entries at the control u, then their first derivatives in u, then their second. */
export function lookUpJet(
  { pieces, terms, odd, coefficients: c }: Table,
  u: number,
  out: Float64Array,
): void {
  const k = Math.min((pieces * Math.abs(u)) | 0, pieces - 1);
  const tuu = 2 * pieces * pieces;
  const tu = tuu * u;
  const t = (tu * u) / 2 - k * k;
  for (let entry = 0, at = k * ENTRIES * terms; entry < ENTRIES; entry++, at += terms) {
    // Horner's rule for E, dE/dt and half of d²E/dt².
    const lead = c[at] * t;
    const linear = lead + c[at + 1];
    const quadratic = linear * t + c[at + 2];
    let e = quadratic * t + c[at + 3];
    let et = (lead + linear) * t + quadratic;
    let ett = 2 * lead + linear;
    for (let term = MIN_TERMS; term < terms; term++) {
      ett = ett * t + et;
      et = et * t + e;
      e = e * t + c[at + term];
    }
    const eu = et * tu;
    const euu = ett * (2 * tu * tu) + et * tuu;
    if ((odd >> entry) & 1) {
      out[entry] = u * e;
      out[ENTRIES + entry] = e + u * eu;
      out[2 * ENTRIES + entry] = 2 * eu + u * euu;
    } else {
      out[entry] = e;
      out[ENTRIES + entry] = eu;
      out[2 * ENTRIES + entry] = euu;
    }
  }
}
