import { expect } from 'vitest';
import { fixture } from '../shooting/support.ts';

export const references = fixture<{
  cases: { delta: number; initial: number[]; cost: string; singular: boolean }[];
}>('optimal-digits').cases;

const PLACES = 80;

/** A decimal string as a whole number of 1e-80, and the size of its last digit. */
export function exactly(text: string) {
  const [mantissa, exponent = 0] = text.split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  const place = 10n ** BigInt(PLACES + Number(exponent) - decimals.length);
  return { value: BigInt(whole + decimals) * place, place };
}

/** The reference is itself rounded, by up to half its last digit. */
export function expectToHold({ lower, upper }, cost: string) {
  const { value, place } = exactly(cost);
  expect(exactly(lower).value <= value + place / 2n, `${lower} ≤ ${cost}`).toBe(true);
  if (upper !== null) expect(value - place / 2n <= exactly(upper).value, `${cost} ≤ ${upper}`).toBe(true);
}

/** One classical Runge–Kutta step, which shares nothing with the code under test. */
export function rungeKutta(slope: (y: number[]) => number[], y: number[], h: number): number[] {
  const moved = (k, by) => y.map((value, i) => value + by * k[i]);
  const k1 = slope(y);
  const k2 = slope(moved(k1, h / 2));
  const k3 = slope(moved(k2, h / 2));
  const k4 = slope(moved(k3, h));
  return y.map((value, i) => value + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
}

/** Ẋ = ω × X */
export const velocity = ([x1, x2, x3]: number[], u: number, delta: number) => [
  -delta * x2,
  delta * x1 - u * x3,
  u * x2,
];

/** L̇ = ω × L + x₁(0, x₃, −x₂) */
export function torque([x1, x2, x3]: number[], l: number[], u: number, delta: number) {
  const [a, b, c] = velocity(l, u, delta);
  return [a, b + x1 * x3, c - x1 * x2];
}
