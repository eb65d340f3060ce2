import type { Propagator } from '../../control/propagator.ts';

/** What a design asks of a system and its hardware. */
export interface Goal {
  finalTime: number;
  steps: number;
  weight: number;
}

/** The radians in unit time by which the control at its bound can turn the state, and with the drift's help. */
export function speedsOf({ rates, system, hardware }: Propagator): { control: number; total: number } {
  const control = system.bound * rates.controls[0] * (1 + (hardware.controlError ?? 0));
  const drift = rates.drift * (1 + (hardware.driftError ?? 0));
  return { control, total: Math.sqrt(control * control + drift * drift) };
}
