// How a computed value becomes a row of the claims table. The verdict always follows from the value.
import { powerOfTen } from '../../src/base/numerics/rounding.ts';
import type { ClaimRow } from '../tables.ts';

/** In the paper's order. */
export const PLACES = [
  'Section 2',
  'Section 3',
  'Proposition 1',
  'Section 4',
  'Conclusion',
  'Appendix A',
  'Appendix B',
  'Appendix C',
  'Appendix D',
  'Appendix E',
] as const;

export interface Claim {
  id: string;
  where: (typeof PLACES)[number];
  claim: string;
  printed: string;
  note?: string;
}

/** The relative error below which a formula holds. Finite differences and Fuller's limit err by 1e-8 or less. */
const TOLERANCE = 1e-6;

export const isSmall = (error: number): boolean => Math.abs(error) < TOLERANCE;
export const isClose = (value: number, expected: number): boolean => isSmall(value / expected - 1);

export const digits = (value: number, count: number): string =>
  (Math.abs(value) < 1e-3 ? value.toExponential(count - 1) : value.toPrecision(count)).replace(/^-/, '−');

export const signed = (control: number): string => (control < 0 ? `−${-control}` : `+${control}`);

/** Below the tolerance an error's digits are noise. */
export const errorText = (error: number): string =>
  isSmall(error) ? `below ${TOLERANCE.toExponential()}` : digits(error, 2);

function row(
  { id, where, claim, printed, note }: Claim,
  computed: string | null,
  verdict: ClaimRow['verdict'],
  difference: ClaimRow['difference'] = null,
): ClaimRow {
  return { id, where, claim, printed, computed, verdict, note: note ?? null, difference };
}

export const notChecked = (claim: Claim): ClaimRow => row(claim, null, 'not checked');

/** A statement that fails is only a slip if it holds once its sign or typing is corrected. */
export const statement = (
  claim: Claim,
  computed: string,
  holds: boolean,
  holdsCorrected = false,
): ClaimRow =>
  holds
    ? row(claim, computed, 'agrees')
    : row(claim, computed, 'disagrees', holdsCorrected ? 'slip' : 'result');

/** A general statement that the paper draws from the cases that it shows. */
export const generalisation = (
  claim: Claim,
  computed: string,
  holdsAsShown: boolean,
  holdsBeyond: boolean,
): ClaimRow =>
  holdsAsShown && !holdsBeyond
    ? row(claim, computed, 'agrees in part')
    : statement(claim, computed, holdsAsShown);

/** A printed number agrees if it is the computed one, rounded or cut off at its last digit. */
export function printedNumber(claim: Claim, value: number, count: number, holdsCorrected = false): ClaimRow {
  const [mantissa, exponent = '0'] = claim.printed.split('e');
  const unit = powerOfTen(Number(exponent) - (mantissa.split('.').at(1) ?? '').length);
  const gap = (value - Number(claim.printed)) / unit;
  return statement(claim, digits(value, count), gap >= -0.5 && gap < 1, holdsCorrected);
}

/** Judged by the residual of the printed form. */
export const formula = (claim: Claim, residual: number): ClaimRow =>
  statement(claim, `residual ${errorText(residual)}`, isSmall(residual));

/** A formula that we believe to be misprinted, with the form that we believe was meant. Both have their residual. */
export const misprint = (claim: Claim & { meant: string }, residual: number, ofMeant: number): ClaimRow =>
  statement(
    claim,
    `${claim.meant}, with a relative error ${isSmall(ofMeant) ? '' : 'of '}${errorText(ofMeant)}; the printed form's is ${errorText(residual)}`,
    isSmall(residual),
    isSmall(ofMeant),
  );

export const listed = (values: readonly number[]): string =>
  values.map((value) => digits(value, 2)).join(', ');

export const falls = (values: readonly number[]): boolean =>
  values.every((value, k) => k === 0 || value < values[k - 1]);
