// An interval under one control. Its *entries* are those of each block's D and the upper triangle of its Q, as
// polynomials in the control. Behind a filter, their coefficients are in turn polynomials in the field.
import { flatten, type Step } from '../../step.ts';
import { evaluatorOf, expand, type Evaluator } from './expansion.ts';

export interface Table {
  coefficients: Float64Array;
  inControl: Evaluator;
  /** Behind a filter. It has room for the coefficients in the control at some field, and for their two derivatives in it. */
  inField?: Evaluator & { room: Float64Array[] };
}

export function tableOf(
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

export function entriesAt(
  { coefficients, inControl, inField }: Table,
  inputs: Float64Array,
  out: Float64Array,
): void {
  inField?.values(coefficients, inputs[0], inField.room[0]);
  inControl.values(inField?.room[0] ?? coefficients, inputs[inputs.length - 1], out);
}

/** The entries and their derivatives. `[i][j]` has order i in the field and j in the control, up to 2 in all. */
export type Jet = Float64Array[][];

export function jetAt({ coefficients, inControl, inField }: Table, inputs: Float64Array, jet: Jet): void {
  const control = inputs[inputs.length - 1];
  inField?.jet(coefficients, inputs[0], inField.room);
  inControl.jet(inField?.room[0] ?? coefficients, control, jet[0]);
  if (!inField) return;
  inControl.jet(inField.room[1], control, jet[1]);
  inControl.values(inField.room[2], control, jet[2][0]);
}
