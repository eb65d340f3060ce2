/** A piecewise-constant control: `controls[k]` holds from `times[k]` to `times[k + 1]`. */
export interface Pulse {
  /** The N + 1 edges of the steps. They never decrease. */
  readonly times: ArrayLike<number>;
  /** The N values. */
  readonly controls: ArrayLike<number>;
}
