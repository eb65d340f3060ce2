import { TARGET, replay } from '../model/three-level.ts';
import { distance, type Vector } from '../../base/numerics/vector.ts';

/** A control that alternates between +1 and −1. */
export interface Bangs {
  firstControl: number;
  durations: readonly number[];
}

/** A problem whose input has been checked. */
export interface Transfer {
  delta: number;
  initial: Vector;
}

/** A control with what it really does. */
export interface Propagated extends Bangs {
  cost: number;
  distance: number;
}

export const controlOn = ({ firstControl }: Bangs, arc: number): number =>
  arc % 2 === 0 ? firstControl : -firstControl;

export function propagate(bangs: Bangs, { initial, delta }: Transfer): Propagated {
  const { firstControl, durations } = bangs;
  const controls = durations.map((_, arc) => controlOn(bangs, arc));
  const { state, cost } = replay(initial, delta, controls, (arc) => durations[arc]);
  return { firstControl, durations, cost, distance: distance(state, TARGET) };
}
