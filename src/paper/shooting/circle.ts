// Under u = ±1 the state turns on a circle about ω = (u, 0, Δ), and so conserves ω·X = ux₁ + Δx₃.
import { cross, dot, norm, type Vector } from '../../base/numerics/vector.ts';

/** |ω| */
export const frequency = (delta: number): number => Math.sqrt(1 + delta * delta);

export const fullTurn = (delta: number): number => (2 * Math.PI) / frequency(delta);

/** The problem's symmetry is (x₁, x₂, u) → (−x₁, −x₂, −u). */
export const mirror = ([x1, x2, x3]: Vector): Vector => [0 - x1, 0 - x2, x3];

/** Δ − ω·X, in a form that does not cancel near the target. */
export const depth = ([x1, x2, x3]: Vector, control: number, delta: number): number =>
  delta * (x3 > 0 ? (x1 * x1 + x2 * x2) / (1 + x3) : 1 - x3) - control * x1;

/** The angle between a point and ω: its circle's radius, measured on the sphere. */
export function radius(state: Vector, control: number, delta: number): number {
  const omega: Vector = [control, 0, delta];
  return Math.atan2(norm(cross(omega, state)), dot(omega, state));
}

/** The time from one point of a circle to another, the shorter way: negative if that is backward. */
export function timeBetween(from: Vector, to: Vector, control: number, delta: number): number {
  const omega = control === 0 ? delta : frequency(delta);
  // In the circle's plane, the coordinates are x₂ and this one.
  const [a, b] = [from, to].map(([x1, , x3]) => (delta * x1 - control * x3) / omega);
  return Math.atan2(a * to[1] - from[1] * b, a * b + from[1] * to[1]) / omega;
}

/** The time from one point of a circle forward to another. A point less than `slack` behind counts as reached. */
export function timeForward(from: Vector, to: Vector, control: number, delta: number, slack = 0): number {
  const time = timeBetween(from, to, control, delta);
  return time < -slack ? time + fullTurn(delta) : Math.max(time, 0);
}

/** Whether an arc that ends in the north was there all along. Its start does not tell: x₃ is not monotone. */
export function staysNorth(start: Vector, control: number, delta: number, duration: number): boolean {
  if (start[2] < 0) return false;
  // The circle is lowest in the direction of (u, 0, 0), and passes below that point if ω·X < 1.
  const dips = control * start[0] + delta * start[2] < 1;
  return !dips || timeForward(start, [control, 0, 0], control, delta) >= duration;
}
