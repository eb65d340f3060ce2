// What no pulse can do. With θ = arccos √fidelity as the angle from the target, let θ(T) be the least that a pulse of
// length T can reach. Cutting an end off a pulse shows how fast θ(T) can fall, and adding a wait shows how fast it can rise.
import { apply, lengthOf, type Matrix } from '../../base/numerics/matrix.ts';
import type { Propagator } from '../../control/propagator.ts';
import { freeMotion, fullForm, groupsOf, squaresOf } from '../../control/real-form.ts';
import { limitOf } from '../../control/system-controls.ts';
import type { CheckedSystem } from '../../control/system.ts';
import { speedsOf } from './goal.ts';

/** The angle from the target of a state with this infidelity. */
export const angleOf = (infidelity: number): number =>
  Math.asin(Math.sqrt(Math.min(1, Math.max(0, infidelity))));

export interface SpeedLimit {
  /** The most radians in unit time by which θ(T) falls, and by which it rises near the goal. */
  falling: number;
  rising: number;
  /** No pulse outside these lengths has the fidelity: by the bound of Mandelstam and Tamm, and if every level decays. */
  shortest: number;
  longest: number;
}

export function speedLimitOf(propagator: Propagator, fidelity: number, ramp = 0): SpeedLimit {
  const { system, hardware, form, tau } = propagator;
  // A state turns at its spread of energy.
  const ends = [system.initial, system.target].map((state) => {
    const own = fullForm({ ...system, initial: state, target: state });
    const spread = (generator: Matrix): number =>
      Math.sqrt(squaresOf(own.miss, apply(generator, own.initial)));
    const [drift, damping] = [(1 + (hardware.driftError ?? 0)) * spread(own.drift), freeMotion(own, 0)];
    // A ramp, and a field that a filter delays while the drift moves this state, act on whatever state is there by then.
    const controls =
      ramp || (tau > 0 && drift > 0)
        ? speedsOf(propagator).control
        : own.controls.reduce((sum, B, j) => sum + limitOf(system.controls[j]) * spread(B), 0) *
          (1 + (hardware.controlError ?? 0));
    return {
      falling: drift + spread(damping) + controls,
      rising: drift + lengthOf(apply(damping, own.initial)) / Math.sqrt(1 - fidelity),
    };
  });
  // Where nothing moves, any speed is a bound.
  const falling =
    Math.min(...ends.map((end) => end.falling)) || propagator.rateAt(system.bound) || system.bound;
  const canWait = system.controls.every(({ low, high }) => low <= 0 && high >= 0);
  return {
    falling,
    rising: canWait ? Math.min(...ends.map((end) => end.rising)) : Infinity,
    longest: -Math.log(fidelity) / (2 * Math.min(...form.damping)),
    shortest: (angleOf(1 - squaresOf(form.overlap, form.initial)) - angleOf(1 - fidelity)) / falling,
  };
}

/** The highest fidelity that is left open by the population of each group of coupled levels, which cannot grow. */
export function ceilingOf({ drift, controls, initial, target }: CheckedSystem): number {
  const groups = groupsOf([drift, ...controls.map(({ hamiltonian }) => hamiltonian)]);
  const overlap = [...new Set(groups)].reduce((sum, group) => {
    const [a, b] = [initial, target].map((state) =>
      lengthOf(state.filter((_, k) => groups[k] === group).flat()),
    );
    return sum + a * b;
  }, 0);
  return overlap * overlap;
}
