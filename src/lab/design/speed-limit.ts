// The quantum speed limit of Mandelstam and Tamm. The state's angle from the target, arccos √fidelity, falls no faster
// than the Hamiltonian would move the target itself.
import { InputError } from '../../base/input/error.ts';
import { apply, inner, type Matrix } from '../../base/numerics/matrix.ts';
import { significant } from '../../base/numerics/rounding.ts';
import type { Propagator } from '../../control/propagator.ts';
import { squaresOf } from '../../control/real-form.ts';
import { limitOf } from '../../control/system-controls.ts';

/** The angle from the target of a state with this infidelity. */
export const angleOf = (infidelity: number): number =>
  Math.asin(Math.sqrt(Math.min(1, Math.max(0, infidelity))));

/** No shorter pulse can have the fidelity. Throws an InputError if no pulse is needed. */
export function speedLimitOf({ form, system, rates }: Propagator, fidelity: number): number {
  const atStart = squaresOf(form.overlap, form.initial);
  if (atStart >= fidelity)
    throw new InputError(
      `the start has a fidelity of ${significant(atStart, 6)} already, so the least time is 0`,
    );
  const pull = (generator: Matrix): number =>
    Math.sqrt(Math.max(...form.overlap.map((row) => apply(generator, row)).map((x) => inner(x, x))));
  const speed = form.controls.reduce(
    (sum, generator, j) => sum + limitOf(system.controls[j]) * pull(generator),
    pull(form.drift),
  );
  // Where nothing leads to the target, any time will do to show that.
  const fallback = rates.drift + rates.damping + system.bound * Math.max(...rates.controls) || system.bound;
  return (angleOf(1 - atStart) - angleOf(1 - fidelity)) / (speed || fallback);
}
