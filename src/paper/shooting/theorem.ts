// The conditions under which an extremal is the optimum, by the theorem of docs/reference/optimality.md: it reaches |3⟩ with
// L = 0, has u = sign Φ, and after its start has x₃ > 0 except on singular arcs and their junctions, where x₂ ≠ 0.
// Each arc is integrated again, and must meet them to rounding. A bound that no rounding affects is certificate/'s job.
import { ALPHA } from '../model/fuller.ts';
import { last } from '../../base/sequence.ts';
import { distance, norm, type Vector } from '../../base/numerics/vector.ts';
import { frequency, timeForward } from './circle.ts';
import { cornersFrom, type Corner } from './extremal.ts';
import { flowBack, flowBackWithSign, fullerSize, type Phase } from './flow.ts';
import { negligibleTime } from './route.ts';
import { SEED } from './shooting.ts';

/** The error of a coordinate of X, after the hundreds of arcs that may follow it. */
const ROUNDING = 64 * Number.EPSILON;
/** The relative gap within which two arcs join: ten times the shooting's own limit on a miss. */
const JOIN = 1e-9;
/** The solver drops a negligible first arc, so Φ may have the wrong sign for a few times that long. */
const NEGLIGIBLE_TIMES = 4;

const FAULTS = {
  end: 'it does not end at |3⟩ with L = 0',
  join: 'its arcs do not join',
  sign: 'its control is not the sign of Φ',
  south: 'it goes south of the equator',
  ground: 'it meets (±1,0,0) after its start',
  singular: 'it has u = 0 where Φ is not zero',
} as const;

type Fault = (typeof FAULTS)[keyof typeof FAULTS];

interface Arc {
  from: Vector;
  end: Corner;
  duration: number;
  /** The time from the start to `from`. */
  elapsed: number;
}

/** From a seed on the extremal is Fuller's, on which L falls to zero like Δ times the cube of the size. */
function endsAtTarget({ state, costate }: Phase, delta: number): boolean {
  const size = fullerSize(state, delta);
  return state[2] > 0 && size <= (1 + JOIN) * ALPHA * SEED && norm(costate) <= delta * size * size * size;
}

/** Near a pole, x₂ is measured against the size and x₁ against its square. */
function isSameState(a: Vector, b: Vector, delta: number): boolean {
  const scale = Math.min(1, frequency(delta) * fullerSize(a, delta));
  return [scale * scale, scale, 1].every((unit, axis) => Math.abs(a[axis] - b[axis]) <= JOIN * unit);
}

/** A bang arc is lowest at an end, or in the direction of (u,0,0). It passes through that point if ω·X = 1. */
function bangFault({ from, end, duration, elapsed }: Arc, delta: number): Fault | undefined {
  const { control } = end;
  if (Math.min(from[2], end.state[2]) < -ROUNDING) return FAULTS.south;
  const clearance = (control * from[0] + delta * from[2] - 1) / frequency(delta);
  const toLowest = timeForward(from, [control, 0, 0], control, delta);
  if (clearance > ROUNDING || toLowest >= duration) return undefined;
  if (clearance < -ROUNDING) return FAULTS.south;
  // Beside that point x₃ changes by Δt²/2. So soon after the start, doubles cannot tell the two places apart.
  const time = elapsed + toLowest;
  return (delta * time * time) / 2 <= 2 * ROUNDING ? undefined : FAULTS.ground;
}

/** Under u = 0, Φ stays zero if x₃, Φ and Φ̇ = −ΔL₂ are zero at the end. Then x₂ has a zero every half turn. */
function singularFault({ from, end, duration, elapsed }: Arc, delta: number): Fault | undefined {
  const { state, costate } = end;
  if (Math.abs(state[2]) > ROUNDING || distance(costate, [0, 0, costate[2]]) > JOIN * costate[2])
    return FAULTS.singular;
  const side = Math.sign(state[1]);
  const beginsClear = side * from[1] > (elapsed === 0 ? -JOIN : 0);
  return beginsClear && delta * duration < Math.PI ? undefined : FAULTS.ground;
}

/** The first condition that the extremal from `start` does not meet, as a clause. With none, it is the optimum from `initial`. */
export function unmetCondition(initial: Vector, start: Corner, delta: number): Fault | undefined {
  if (initial[2] < 0) return FAULTS.south;
  if (!endsAtTarget(last(cornersFrom(start)), delta)) return FAULTS.end;
  return unmetOnArcs(initial, start, delta);
}

/** Likewise, but for the condition on the end. An extremal that meets these is the optimum for its own end and time. */
export function unmetOnArcs(initial: Vector, start: Corner, delta: number): Fault | undefined {
  const corners = cornersFrom(start);
  let elapsed = 0;
  for (const [arc, end] of corners.slice(1).entries()) {
    const { state, costate, duration } = corners[arc];
    const from = arc === 0 ? initial : state;
    const fault = (end.control === 0 ? singularFault : bangFault)({ from, end, duration, elapsed }, delta);
    if (fault) return fault;

    // With a deadline L stays large at the target, so a short last arc has the precision of the arcs before it.
    const negligible = negligibleTime(end.timeToGo === 0 ? initial : from, delta);
    // |Φ̇| is at most Δ|L|.
    const largest = Math.max(norm(costate), norm(end.costate));
    const slack = NEGLIGIBLE_TIMES * negligible * frequency(delta) * largest;
    const reached =
      end.control === 0
        ? flowBack(end, 0, delta, duration)
        : flowBackWithSign(end, end.control, delta, duration, slack);
    if (!reached) return FAULTS.sign;
    if (!isSameState(from, reached.state, delta)) return FAULTS.join;
    if (arc > 0 && !(distance(reached.costate, costate) <= JOIN * largest)) return FAULTS.join;
    elapsed += duration;
  }
  return undefined;
}
