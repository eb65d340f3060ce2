// The extremals that reach |3⟩ at a fixed time. They end with L = (ℓ₁, ℓ₂, 0) ≠ 0 and have H = |ℓ₁|, so they switch
// only finitely often. Two numbers fix one: the length τ of its last arc, and the length κ of L at its last switching,
// where Φ = 0 and L·X = 0 leave
//
//     L = κ(0, −x₃, x₂)      H = Δκx₂ − x₁²/2 ≥ 0
//
// We sort them into families of one parameter, each of which covers the north hemisphere as the chattering extremals
// do. A family is named by its longest last arc, and a member by its own last arc's share of that.
import { TARGET, advance } from '../model/three-level.ts';
import { fullTurn } from '../shooting/circle.ts';
import { arrival, type Corner } from '../shooting/extremal.ts';
import { flowBack, type Phase } from '../shooting/flow.ts';
import type { Family } from '../shooting/shooting.ts';

/** Beside a κ this large, the cost's term in L̇ is below rounding, and what is left is the problem of the least time. */
const FASTEST_COSTATE = 1e40;

/** No last arc is longer. */
export const halfTurn = (delta: number): number => fullTurn(delta) / 2;

/** The last switching of the extremal whose last arc has u = 1. */
function lastSwitching(tau: number, kappa: number, delta: number): Corner & { next: Corner } {
  const { state, cost } = advance(TARGET, 1, delta, -tau);
  const phase: Phase = { state, costate: [0, -kappa * state[2], kappa * state[1]] };
  const [l1, l2] = flowBack(phase, 1, delta, -tau).costate;
  return {
    state,
    costate: phase.costate,
    control: -1,
    duration: tau,
    timeToGo: tau,
    costToGo: -cost,
    north: state[2] >= 0,
    next: arrival([l1, l2, 0], 1),
  };
}

/** The extremals of the least time. */
export const fastestFamily =
  (longest: number, delta: number): Family =>
  (share) =>
    lastSwitching(share * longest, FASTEST_COSTATE, delta);

/**
 * The families run from the chattering one, as `longest` tends to 0, to the fastest one at half a turn.
 *
 * The member with the longest last arc has H = 0, and so Φ = 0 on arrival. With a further arc of no length it is the
 * mirror image of the member with τ = 0, which closes the family. In between, κ is linear in τ.
 */
export function deadlineFamily(longest: number, delta: number): Family {
  const [x1, x2] = advance(TARGET, 1, delta, -longest).state;
  if (longest >= halfTurn(delta) || x2 <= 0) return fastestFamily(longest, delta);
  const most = (x1 * x1) / (2 * delta * x2);
  const least = lastSwitching(longest, most, delta).next.costate[1];
  return (share) => lastSwitching(share * longest, least + share * (most - least), delta);
}
