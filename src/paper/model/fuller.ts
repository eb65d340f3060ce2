// Fuller's problem: ẋ = y, ẏ = u with |u| ≤ 1, and the cost ∫x² dt (the paper's Appendix B).
// Near |3⟩ the three-level system is this one in (x, y) = (x₁/Δ, −x₂), with Δ² times the cost.

export type Point = readonly [x: number, y: number];

/** The switching curve is x = −ξy|y|. */
export const XI = Math.sqrt((Math.sqrt(33) - 1) / 24);

/** The ratio of successive arcs. */
export const ALPHA = Math.sqrt((1 + 2 * XI) / (1 - 2 * XI));

const fifthPower = (x: number): number => x * x * x * x * x;

export const fullerCurve = (y: number): number => -XI * y * Math.abs(y);

export const fullerAdvance = ([x, y]: Point, control: number, t: number): Point => [
  x + t * (y + (control * t) / 2),
  y + control * t,
];

/** ∫x² dt over an arc of constant control. */
export const fullerArcCost = ([x, y]: Point, u: number, t: number): number =>
  t * (x * x + t * (x * y + t * ((y * y + x * u) / 3 + t * ((y * u) / 4 + (t * u * u) / 20))));

/** The time to go from the switching point at height y. */
export const fullerTime = (y: number): number => (Math.abs(y) * (ALPHA + 1)) / (ALPHA - 1);

/** The cost to go from the switching point at height y: its first arc, then a geometric series in α⁻⁵. */
export const fullerCost = (y: number): number =>
  (fifthPower(Math.abs(y)) * fullerArcCost([-XI, 1], -1, 1 + 1 / ALPHA)) / (1 - 1 / fifthPower(ALPHA));

export interface FullerArc {
  start: Point;
  control: number;
  duration: number;
  /** At the arc's start. */
  timeToGo: number;
}

/** The optimum from `initial`: its cost, its time and its first `count` arcs. */
export function solveFuller(
  initial: Point,
  count: number,
): { cost: number; finalTime: number; arcs: FullerArc[] } {
  const [x, y] = initial;
  const side = Math.sign(x - fullerCurve(y)) || Math.sign(y);
  // The first arc conserves x + side·y²/2, and meets the curve where y has the sign of the control.
  let height = -side * Math.sqrt((side * x + (y * y) / 2) / (0.5 + XI));
  const duration = Math.abs(height - y);
  const finalTime = duration + fullerTime(height);
  const cost = fullerArcCost(initial, -side, duration) + fullerCost(height);

  const arcs: FullerArc[] = [{ start: initial, control: -side, duration, timeToGo: finalTime }];
  for (; arcs.length < count; height /= -ALPHA) {
    arcs.push({
      start: [fullerCurve(height), height],
      control: -Math.sign(height),
      duration: Math.abs(height) * (1 + 1 / ALPHA),
      timeToGo: fullerTime(height),
    });
  }
  return { cost, finalTime, arcs };
}
