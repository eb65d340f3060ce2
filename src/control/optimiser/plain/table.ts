// An interval under one control. Its *entries* are those of each block's D and the upper triangle of its Q, as
// polynomials in the control. Behind a filter, their coefficients are in turn polynomials in the field.
import { flatten, type Step } from '../../step.ts';
import { differentiate, evaluate, expand } from './expansion.ts';

export interface Table {
  coefficients: Float64Array;
  /** Behind a filter: room for the coefficients in the control at some field, and for their two derivatives in it. */
  atField?: Float64Array[];
}

export function tableOf(
  motion: (control: number, field: number) => Step[],
  terms: { control: number; field?: number },
): Table {
  const entries = (control: number, field: number) =>
    ([] as number[]).concat(...motion(control, field).map(flatten));
  const inControl = (field: number) => expand((control) => entries(control, field), terms.control);
  if (terms.field === undefined) return { coefficients: inControl(0), atField: undefined };
  let length = 0;
  const coefficients = expand((field) => {
    const list = inControl(field);
    length = list.length;
    return list;
  }, terms.field);
  return { coefficients, atField: [0, 1, 2].map(() => new Float64Array(length)) };
}

export function entriesAt(
  { coefficients, atField }: Table,
  control: number,
  field: number,
  out: Float64Array,
): void {
  if (atField) evaluate(coefficients, atField[0].length, field, atField[0]);
  evaluate(atField ? atField[0] : coefficients, out.length, control, out);
}

/** The entries and their derivatives. `[i][j]` has order i in the field and j in the control, up to 2 in all. */
export type Jet = Float64Array[][];

export const emptyJet = (entries: number): Jet =>
  [0, 1, 2].map(() => [0, 1, 2].map(() => new Float64Array(entries)));

export function jetAt({ coefficients, atField }: Table, control: number, field: number, jet: Jet): void {
  const count = jet[0][0].length;
  if (atField) differentiate(coefficients, atField[0].length, field, atField);
  differentiate(atField ? atField[0] : coefficients, count, control, jet[0]);
  if (!atField) return;
  differentiate(atField[1], count, control, jet[1]);
  evaluate(atField[2], count, control, jet[2][0]);
}
