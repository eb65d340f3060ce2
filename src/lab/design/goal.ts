import { Propagator } from '../../control/propagator.ts';
import { limitOf } from '../../control/system-controls.ts';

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

/** The radians in unit time by which the controls at their bounds can turn the state, and with the drift's help. */
export function speedsOf({ rates, system, hardware }: Propagator): { control: number; total: number } {
  const nominal = system.controls.reduce((sum, control, j) => sum + limitOf(control) * rates.controls[j], 0);
  const control = nominal * (1 + (hardware.controlError ?? 0));
  const drift = rates.drift * (1 + (hardware.driftError ?? 0));
  return { control, total: Math.sqrt(control * control + drift * drift) };
}

export const hasCost = ({ system }: Propagator): boolean => system.cost.some((weight) => weight > 0);

/** The same system with its cost in another unit. */
export const withCostOver = ({ system, hardware }: Propagator, unit: number): Propagator =>
  new Propagator({ ...system, cost: system.cost.map((weight) => weight / unit) }, hardware);

/** About the most that a pulse of this length can cost. Where nothing has a cost, any scale will do, and this is 1. */
export const costScaleOf = ({ system, tau }: Propagator, finalTime: number): number =>
  Math.max(...system.cost) * (finalTime + tau) || 1;
