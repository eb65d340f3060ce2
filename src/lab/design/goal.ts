import { sum } from '../../base/sequence.ts';
import { Propagator } from '../../control/propagator.ts';
import { limitOf, type Control } from '../../control/system-controls.ts';

/** The equal steps of a pulse. */
export interface Timing {
  finalTime: number;
  steps: number;
  /** The time over which the bounds open at the start, and close at the end. */
  ramp?: number;
}

/** What one optimisation asks of a system and its hardware. */
export interface Goal extends Timing {
  weight: number;
}

/** The factor on all bounds in a step. */
export function envelopeOf({ finalTime, steps, ramp }: Timing, step: number): number {
  const distance = ((Math.min(step, steps - 1 - step) + 0.5) * finalTime) / steps;
  if (!ramp || distance >= ramp) return 1;
  const sine = Math.sin((Math.PI / 2) * (distance / ramp));
  return sine * sine;
}

/** The radians in unit time by which the controls at their bounds can turn the state: all, with the drift's help, and the weakest. */
export function speedsOf({ rates, system, hardware }: Propagator) {
  const each = system.controls.map((control, j) => limitOf(control) * rates.controls[j]);
  const control = sum(each) * (1 + (hardware.controlError ?? 0));
  const drift = rates.drift * (1 + (hardware.driftError ?? 0));
  const weakest = Math.min(control, ...each.filter((speed) => speed > 0));
  return { control, drift, weakest, total: Math.sqrt(control * control + drift * drift) };
}

/**
 * A control that turns the state by π either way within a step, or within the filter's time constant, is as good as instant. So however
 * wide its bounds are, a pulse takes no more of them. The weakest control stays whole, since it sets the scale of time.
 */
export function usableOn(propagator: Propagator, { finalTime, steps }: Timing): Propagator {
  const { system, hardware, rates, tau } = propagator;
  if (system.controls.length === 1) return propagator;
  const speed = Math.max(speedsOf(propagator).weakest, Math.PI / Math.max(finalTime / steps, tau));
  const controls = system.controls.map((control, j) => {
    if (limitOf(control) * rates.controls[j] <= speed) return control;
    const [idle, most] = [idleOf(control), speed / rates.controls[j]];
    return { ...control, low: Math.max(control.low, idle - most), high: Math.min(control.high, idle + most) };
  });
  return new Propagator({ ...system, controls }, hardware);
}

/** The value nearest to zero that the bounds allow. */
export const idleOf = ({ low, high }: Control): number => Math.min(Math.max(0, low), high);

export const hasCost = ({ system }: Propagator): boolean => system.cost.some((weight) => weight > 0);

/** The same system with its cost in another unit. */
export const withCostOver = ({ system, hardware }: Propagator, unit: number): Propagator =>
  new Propagator({ ...system, cost: system.cost.map((weight) => weight / unit) }, hardware);

/** About the most that a pulse of this length can cost. Where nothing has a cost, any scale will do, and this is 1. */
export const costScaleOf = ({ system, tau }: Propagator, finalTime: number): number =>
  Math.max(...system.cost) * (finalTime + tau) || 1;
