// The penalty that stands for a required fidelity. It depends on the members' infidelities ℓ through a smooth maximum,
//
//   L = (Σ shareₘ·ℓₘᵖ)^(1/p),   and is   stiffness·(√L − offset)²   where √L is above the offset, and 0 elsewhere.
//
// This is an augmented Lagrangian for a bound on √L, the distance from the target, in which the least cost is about linear.
// The shares and the offset stand for Lagrange's multipliers. With no offset it is a plain weight on L.
import type { Price } from '../penalty.ts';

export interface Pricing {
  stiffness: number;
  offset: number;
  /** One for each member. They sum to 1. */
  shares: number[];
  power: number;
}

/** Rounding can take an infidelity to 0 or below, where it has no logarithm. */
const LEAST_LOSS = 1e-30;
/** A maximum that is this soft still lets Newton's method take long steps. */
export const FIRST_POWER = 4;

export const plainPricing = (stiffness: number, members: number): Pricing => ({
  stiffness,
  offset: 0,
  shares: new Array<number>(members).fill(1 / members),
  power: FIRST_POWER,
});

/** L, and each member's part ∂ log L/∂ log ℓ in it. */
export function smoothMaximum(
  { shares, power }: Pricing,
  losses: number[],
): { loss: number; parts: number[] } {
  const largest = Math.max(LEAST_LOSS, ...losses);
  if (losses.length === 1) return { loss: largest, parts: [1] };
  const terms = losses.map(
    (loss, m) => shares[m] * Math.exp(power * Math.log(Math.max(LEAST_LOSS, loss) / largest)),
  );
  const sum = terms.reduce((total, term) => total + term);
  return { loss: largest * Math.exp(Math.log(sum) / power), parts: terms.map((term) => term / sum) };
}

/** The penalty's slope in L: the weight that it amounts to there. */
export const weightAt = ({ stiffness, offset }: Pricing, loss: number): number =>
  stiffness * Math.max(0, 1 - offset / Math.sqrt(loss));

export const priceOf =
  (pricing: Pricing): Price =>
  (given) => {
    const { stiffness, offset, power } = pricing;
    const losses = given.map((loss) => Math.max(LEAST_LOSS, loss));
    const { loss, parts } = smoothMaximum(pricing, losses);
    const distance = Math.sqrt(loss);
    if (distance <= offset) return { value: 0, slopes: losses.map(() => 0) };
    const weight = weightAt(pricing, loss);
    const bend = (stiffness * offset) / (2 * distance * loss);
    const rates = parts.map((part, m) => (part * loss) / losses[m]); // ∂L/∂ℓ
    return {
      value: stiffness * (distance - offset) * (distance - offset),
      slopes: rates.map((rate) => weight * rate),
      curvature: (a, b) =>
        bend * rates[a] * rates[b] +
        weight * (power - 1) * rates[a] * (Number(a === b) / losses[a] - rates[b] / loss),
    };
  };
