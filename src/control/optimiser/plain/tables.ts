// The motion under one control, from tables of each block's D and Q. Since L = xᵀQx + p·(x + Dx) is linear in their
// entries, a derivative in an input is the same formula with the entries' derivatives.
import { flatten, type Step } from '../../step.ts';
import type { Slopes } from '../kernel.ts';
import type { OneControl, Transcription } from '../transcription.ts';
import { compiler, each, sum } from './compile.ts';
import { termsFor, evaluatorOf, expand, type Evaluator } from './expansion.ts';
import { hessianAt, recordLength, type Derivatives, type Motion, type Shape, type List } from './motion.ts';
import { ROUGH } from './pieces.ts';

/**
 * An interval under one control. Its *entries* are those of each block's D and the upper triangle of its Q, as
 * polynomials in the control. Behind a filter, their coefficients are in turn polynomials in the field.
 */
export interface Table {
  coefficients: List;
  inControl: Evaluator;
  /** Behind a filter. It has room for the coefficients in the control at some field, and for their two derivatives in it. */
  inField?: Evaluator & { room: List[] };
}

function tableOf(
  motion: (control: number, field: number) => Step[],
  terms: { control: number; field?: number },
): Table {
  const atField = (field: number) =>
    expand((control) => ([] as number[]).concat(...motion(control, field).map(flatten)), terms.control);
  const inControl = evaluatorOf(terms.control);
  if (terms.field === undefined) return { coefficients: atField(0), inControl, inField: undefined };
  const coefficients = expand(atField, terms.field);
  const length = coefficients.length / terms.field;
  const room = [0, 1, 2].map(() => new Float64Array(length));
  return { coefficients, inControl, inField: { ...evaluatorOf(terms.field), room } };
}

function entriesAt({ coefficients, inControl, inField }: Table, inputs: List, out: List): void {
  inField?.values(coefficients, inputs[0], inField.room[0]);
  inControl.values(inField?.room[0] ?? coefficients, inputs[inputs.length - 1], out);
}

/** The entries and their derivatives. `[i][j]` has order i in the field and j in the control, up to 2 in all. */
type Jet = Float64Array[][];

function jetAt({ coefficients, inControl, inField }: Table, inputs: List, jet: Jet): void {
  const control = inputs[inputs.length - 1];
  inField?.jet(coefficients, inputs[0], inField.room);
  inControl.jet(inField?.room[0] ?? coefficients, control, jet[0]);
  if (!inField) return;
  inControl.jet(inField.room[1], control, jet[1]);
  inControl.values(inField.room[2], control, jet[2][0]);
}

/** Each goes through all blocks. They begin at `X[x]`, their costate at `P[p]`, and their records at `out[record]`. */
interface Formulas {
  /** Writes x + Dx, and returns xᵀQx. */
  advance(entries: List, X: List, x: number, to: number): number;
  /** Returns xᵀQx + p·Dx. */
  value(entries: List, X: List, x: number, P: List, p: number): number;
  /** Returns the same, and writes an input's columns: Dx from `F` on, and 2Qx + Dᵀp from `H` on. */
  inInput(entries: List, X: List, x: number, P: List, p: number, out: List, F: number, H: number): number;
  /** Writes the state's columns, I + D and 2Q, and adds 2Qx + Dᵀp to the costate. */
  inState(entries: List, X: List, x: number, P: List, p: number, out: List, record: number): void;
}

const entriesIn = (size: number): number => (size * (3 * size + 1)) / 2;

const formulasOf = compiler((shape: Shape) => {
  const n = shape.size;
  const D = (i: number, j: number) => `entries[e + ${n * i + j}]`;
  const Q = (i: number, j: number): string =>
    i > j ? Q(j, i) : `entries[e + ${n * n + n * i - (i * (i + 1)) / 2 + j}]`;
  const Dx = (i: number) => sum(n, (j) => `${D(i, j)} * x${j}`);
  const xQx = sum(n, (i) => `x${i} * (${Q(i, i)} * x${i} + 2 * ${sum(i, (j) => `${Q(i, j)} * x${j}`)})`);
  const gradient = (i: number) =>
    `2 * ${sum(n, (j) => `${Q(i, j)} * x${j}`)} + ${sum(n, (j) => `${D(j, i)} * p${j}`)}`;
  const costate = each(n, (i) => `const p${i} = P[p + b + ${i}];`);
  const inBlocks = (body: string) => `{
    let total = 0;
    for (let b = 0, e = 0, r = 0; e < entries.length; b += ${n}, e += ${entriesIn(n)}, r += ${recordLength(shape)}) {
      ${each(n, (i) => `const x${i} = X[x + b + ${i}];`)}
      ${body}
    }
    return total;
  }`;
  return `{
    advance(entries, X, x, to) ${inBlocks(`total += ${xQx}; ${each(n, (i) => `X[to + b + ${i}] = x${i} + ${Dx(i)};`)}`)},
    value(entries, X, x, P, p) ${inBlocks(`${costate} total += ${xQx} + ${sum(n, (i) => `p${i} * ${Dx(i)}`)};`)},
    inInput(entries, X, x, P, p, out, F, H) ${inBlocks(`${costate}
      total += ${sum(n, (i) => `p${i} * (out[F + r + ${i}] = ${Dx(i)})`)} / 2;
      total += ${sum(n, (i) => `x${i} * (out[H + r + ${i}] = ${gradient(i)})`)} / 2;`)},
    inState(entries, X, x, P, p, out, record) ${inBlocks(`${costate}
      ${each(n, (i) => `P[p + b + ${i}] += ${gradient(i)};`)}
      ${each(n, (j) => each(n, (i) => `out[record + r + ${n * j + i}] = ${i === j ? '1 + ' : ''}${D(i, j)};`))}
      ${each(n, (j) => each(j + 1, (i) => `out[record + r + ${hessianAt(shape, j) + i}] = 2 * ${Q(i, j)};`))}`)},
  }`;
}) as (shape: Shape) => Formulas;

/** For a variable that can turn the state by this angle. The cost, a square, feels it twice. */
const termsOver = (angle: number, isRough = false): number =>
  termsFor(2 * angle, isRough ? Math.max(ROUGH * angle, Number.EPSILON) : Number.EPSILON);

export class Tables implements Motion<Table> {
  private readonly formulas: Formulas;
  private readonly jet: Jet;

  constructor(
    private readonly problem: Transcription & OneControl,
    private readonly shape: Shape,
  ) {
    this.formulas = formulasOf(shape);
    this.jet = [0, 1, 2].map(() =>
      [0, 1, 2].map(() => new Float64Array(shape.blocks * entriesIn(shape.size))),
    );
  }

  cell(steps: number, isRough: boolean): Table {
    const { cell, filter, finalTime } = this.problem;
    const duration = (steps * finalTime) / this.problem.steps;
    const motion = (control: number, field: number) => cell(steps, control, field);
    if (!filter) return tableOf(motion, { control: termsOver(duration, isRough) });
    // The area under the field that the cell finds.
    const carried = filter.timeConstant * (1 - Math.exp(-duration / filter.timeConstant));
    return tableOf(motion, {
      control: termsOver(duration - carried, isRough),
      field: termsOver(carried, isRough),
    });
  }

  ringDown(): Table {
    const { filter, ringDown = () => [] } = this.problem;
    return tableOf((_, field) => ringDown(field), {
      control: 1,
      field: termsOver(filter?.timeConstant ?? 0),
    });
  }

  fixed = (blocks: Step[]): Table => tableOf(() => blocks, { control: 1 });

  /** In a variable that changes u at the rate `reach`. */
  slopesAlong(table: Table, u: number, reach: number): Slopes {
    const { formulas, shape } = this;
    jetAt(table, Float64Array.of(u), this.jet);
    const [entries, once] = this.jet[0].map((list) => list.slice());
    const [n, unused] = [shape.size * shape.blocks, new Float64Array(shape.blocks * recordLength(shape))];
    return (state, costate, cells) => {
      const [states, p, slopes] = [new Float64Array(n * cells), costate.slice(0, n), new Float64Array(cells)];
      states.set(state.subarray(0, n));
      for (let k = 1; k < cells; k++) formulas.advance(entries, states, n * (k - 1), n * k);
      for (let k = cells - 1; k >= 0; k--) {
        slopes[k] = reach * formulas.value(once, states, n * k, p, 0);
        formulas.inState(entries, states, n * k, p, 0, unused, 0);
      }
      return slopes;
    };
  }

  cross(table: Table, inputs: List, states: List, from: number, to: number): number {
    entriesAt(table, inputs, this.jet[0][0]);
    return this.formulas.advance(this.jet[0][0], states, from, to);
  }

  differentiate(
    table: Table,
    inputs: List,
    X: List,
    x: number,
    { records, gradients: P }: Derivatives,
    k: number,
  ): void {
    const { jet, formulas, shape } = this;
    const { size, blocks } = shape;
    const [p, record] = [(size * blocks + inputs.length) * k, recordLength(shape) * blocks * k];
    jetAt(table, inputs, jet);
    for (let a = 0; a < inputs.length; a++) {
      const order = inputs.length - 1 - a; // in the field, which comes first if there is one
      const [F, H] = [record + size * (size + a), record + hessianAt(shape, size + a)];
      P[p + size * blocks + a] += formulas.inInput(jet[order][1 - order], X, x, P, p, records, F, H);
      // The first block's record takes the sum of all blocks' curvatures in the inputs.
      records[H + size + a] = formulas.value(jet[2 * order][2 - 2 * order], X, x, P, p);
      if (a > 0) records[H + size] = formulas.value(jet[1][1], X, x, P, p);
    }
    formulas.inState(jet[0][0], X, x, P, p, records, record);
  }
}
