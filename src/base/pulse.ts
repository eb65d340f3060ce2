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
