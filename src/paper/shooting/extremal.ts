// An extremal, as a chain of corners that is built backward from its seed. solve.ts defines these words.
import { XI, fullerCost, fullerTime } from '../model/fuller.ts';
import { TARGET, advance } from '../model/three-level.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { mirror, staysNorth } from './circle.ts';
import { flowBack, flowBackToSwitching, type Phase } from './flow.ts';

export interface Corner extends Phase {
  /** The control on the arc that ends here. */
  control: number;
  /** The length of the arc that starts here. */
  duration: number;
  timeToGo: number;
  costToGo: number;
  /** Whether the rest of the way stays in the north hemisphere. */
  north: boolean;
  /** The corner after this one. The last is the seed: from there on, the extremal is Fuller's. */
  next?: Corner;
}

/**
 * The point of Fuller's switching curve at x₂ = s, as a switching point of the quantum system: Φ = 0, H = 0 and
 * L·X = 0 fix L. It is off the true curve by about (Δs)², relatively.
 */
export function fullerSeed(s: number, delta: number, x1 = XI * delta * s * Math.abs(s)): Corner {
  const x3 = Math.sqrt(1 - x1 * x1 - s * s);
  const l3 = (x1 * x1) / (2 * delta);
  return {
    state: [x1, s, x3],
    costate: [0, (-x3 * l3) / s, l3],
    control: -Math.sign(s),
    duration: fullerTime(s),
    timeToGo: fullerTime(s),
    costToGo: delta * delta * fullerCost(s),
    north: true,
  };
}

/** The last corner of an extremal that reaches |3⟩ itself, with this L and under this control. */
export function arrival(costate: Vector, control: number): Corner {
  return { state: TARGET, costate, control, duration: 0, timeToGo: 0, costToGo: 0, north: true };
}

function link({ state, costate }: Phase, duration: number, next: Corner, delta: number): Corner {
  return {
    state,
    costate,
    control: 0 - next.control,
    duration,
    timeToGo: next.timeToGo + duration,
    costToGo: next.costToGo + advance(state, next.control, delta, duration).cost,
    north: next.north && (next.control === 0 || staysNorth(state, next.control, delta, duration)),
    next,
  };
}

/** The point a given time before a corner, whatever Φ is there. */
export const pointBefore = (next: Corner, duration: number, delta: number): Corner =>
  link(flowBack(next, next.control, delta, duration), duration, next, delta);

/** The switching before a corner, unless the arc makes a full turn without one. */
export function switchingBefore(next: Corner, delta: number): Corner | undefined {
  const found = flowBackToSwitching(next, next.control, delta);
  if (!found) return undefined;
  const { state, costate } = found.phase;
  return link({ state, costate: [0, costate[1], costate[2]] }, found.duration, next, delta);
}

/** Gives the corner that many switchings back. Each is computed once, when first asked for. */
export type Shot = (switchings: number) => Corner | undefined;

export function shotFrom(end: Corner, delta: number): Shot {
  const corners: (Corner | undefined)[] = [end];
  return (switchings) => {
    while (corners.length <= switchings) {
      const earliest = corners.at(-1);
      if (!earliest) return undefined;
      corners.push(switchingBefore(earliest, delta));
    }
    return corners[switchings];
  };
}

/** A corner and all that follow it, forward in time. */
export function cornersFrom(first: Corner): Corner[] {
  const corners = [];
  for (let corner: Corner | undefined = first; corner; corner = corner.next) corners.push(corner);
  return corners;
}

export const controlAfter = (corner: Corner): number => corner.next?.control ?? 0 - corner.control;

/** The image of an extremal under the symmetry (x₁, x₂, u) → (−x₁, −x₂, −u). */
export function mirrored(first: Corner): Corner {
  const image = (corner: Corner, next?: Corner): Corner => ({
    ...corner,
    state: mirror(corner.state),
    costate: mirror(corner.costate),
    control: 0 - corner.control,
    next,
  });
  const [seed, ...earlier] = cornersFrom(first).reverse();
  return earlier.reduce((next, corner) => image(corner, next), image(seed));
}

/** The extremal or its mirror image, whichever has this control before its first corner. */
export const withControl = (corner: Corner, control: number): Corner =>
  corner.control === control ? corner : mirrored(corner);
