const SERIES_BELOW = 4;
const SERIES_TERMS = 12; // the next term is below 4¹³/27! ≈ 6e-21

/**
 * Stumpff's function cₖ(z) = Σₙ (−z)ⁿ / (2n + k)!, for z = θ² ≥ 0.
 * c₁ = sin θ / θ, c₂ = (1 − cos θ) / θ², and so on, without those forms' cancellation at small θ.
 */
export function stumpff(k: number, z: number): number {
  if (z < SERIES_BELOW) {
    let sum = 1;
    for (let m = 2 * SERIES_TERMS + k; m > k; m -= 2) sum = 1 - (z * sum) / (m * (m - 1));
    return sum / factorial(k);
  }
  if (k >= 2) return (1 / factorial(k - 2) - stumpff(k - 2, z)) / z;
  const theta = Math.sqrt(z);
  return k === 0 ? Math.cos(theta) : Math.sin(theta) / theta;
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
