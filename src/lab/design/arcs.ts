// The arcs of a control on equal steps: the stretches at one bound, from switching to switching.
import { sideOf } from '../../control/optimiser/arcs.ts';

export interface Arc {
  /** Both in steps. A switching lies within a step, where a sharp one would give the same area. */
  start: number;
  length: number;
}

export interface Cascade {
  arcs: Arc[];
  /**
   * What follows the last one: `resolution` is an arc too short for the grid, `interior` a stretch of control
   * inside its bounds, such as a singular arc, and `time` an arc that the final time cuts off.
   */
  ended: 'resolution' | 'interior' | 'time';
}

/** A switching takes at most this many steps. */
const LONGEST_SWITCHING = 2;
/** An arc of this many steps has its length to about 1%. */
export const RESOLVED_STEPS = 30;

/** From the first switching on, for a control from −1 to 1. */
export function cascadeOf(control: readonly number[]): Cascade {
  const sideAt = (k: number): number => sideOf(control[k]);
  const arcs: Arc[] = [];
  let start: number | undefined;
  for (let first = 0, end = 1; end < control.length; first = end++) {
    const side = sideAt(first);
    if (side === 0) continue;
    while (sideAt(end) === side) end++;
    // The steps between this arc and the next count toward it by their part of its bound.
    let edge = end;
    const gapStart = end;
    for (; end < control.length && sideAt(end) === 0; end++) edge += (1 + side * control[end]) / 2;
    if (gapStart === control.length) break;
    const switches = end - gapStart <= LONGEST_SWITCHING && sideAt(end) === -side;
    if (start !== undefined) {
      const length = (switches ? edge : gapStart) - start;
      if (length < RESOLVED_STEPS) return { arcs, ended: 'resolution' };
      arcs.push({ start, length });
    }
    if (!switches) return { arcs, ended: 'interior' };
    start = edge;
  }
  return { arcs, ended: 'time' };
}
