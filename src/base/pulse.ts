/** A piecewise-constant control: `controls[k]` holds from `times[k]` to `times[k + 1]`. */
export interface Pulse {
  /** The N + 1 edges of the steps. They never decrease. */
  readonly times: ArrayLike<number>;
  /** The N values. */
  readonly controls: ArrayLike<number>;
}

/** Several controls on the same steps, by name. */
export interface NamedPulse {
  readonly times: ArrayLike<number>;
  readonly controls: Readonly<Record<string, ArrayLike<number>>>;
}

export type AnyPulse = Pulse | NamedPulse;

export const isUnnamed = (controls: AnyPulse['controls']): controls is Pulse['controls'] =>
  typeof controls.length === 'number';

/** A control given by its switchings, as the indirect solvers return it. */
export interface SwitchedControl {
  readonly finalTime: number;
  readonly firstControl: number;
  readonly switchings: readonly { readonly time: number; readonly controlAfter: number }[];
}

/** One step an arc. The arc after the last listed switching runs to the final time. */
export function pulseOf({ finalTime, firstControl, switchings }: SwitchedControl): Pulse {
  return {
    times: [0, ...switchings.map(({ time }) => time), finalTime],
    controls: [firstControl, ...switchings.map(({ controlAfter }) => controlAfter)],
  };
}

/** Equal steps from time 0 to `finalTime`. */
export function uniformPulse(controls: ArrayLike<number>, finalTime: number): Pulse {
  const steps = controls.length;
  return { times: Float64Array.from({ length: steps + 1 }, (_, k) => finalTime * (k / steps)), controls };
}

export function peakOf(values: ArrayLike<number>): number {
  let peak = 0;
  for (let k = 0; k < values.length; k++) peak = Math.max(peak, Math.abs(values[k]));
  return peak;
}
