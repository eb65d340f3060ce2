import type { Propagator } from '../../control/propagator.ts';
import { limitOf } from '../../control/system-controls.ts';

/** What one optimisation asks of a system and its hardware. */
export interface Goal {
  finalTime: number;
  steps: number;
  weight: number;
  /** The time over which the bounds open at the start, and close at the end. */
  ramp?: number;
}

/** The factor on all bounds in a step. */
export function envelopeOf({ finalTime, steps, ramp }: Omit<Goal, 'weight'>, step: number): number {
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
