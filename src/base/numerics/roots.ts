/** A function's value at one point. */
export interface Sample {
  at: number;
  value: number;
}

/**
 * Narrows a change of sign, by Chandrupatla's method: inverse quadratic interpolation where the last three samples
 * allow it, and bisection elsewhere. It stops at a value within `tolerance` of zero, or when the ends are within
 * rounding of each other on a scale of 1, as they come to be at a jump. The end with the smaller value comes first.
 */
export function narrow<S extends Sample>(sample: (at: number) => S, from: S, to: S, tolerance = 0): [S, S] {
  let [latest, opposite] = [from, to];
  let fraction = from.value / (from.value - to.value);
  for (;;) {
    const ends: [S, S] =
      Math.abs(latest.value) <= Math.abs(opposite.value) ? [latest, opposite] : [opposite, latest];
    const width = opposite.at - latest.at;
    const least = (Number.EPSILON * Math.max(1, Math.abs(latest.at))) / Math.abs(width);
    if (Math.abs(ends[0].value) <= tolerance || least > 0.5) return ends;

    if (!(fraction > 0 && fraction < 1)) fraction = 0.5;
    const next = sample(latest.at + width * Math.min(Math.max(fraction, least), 1 - least));
    const sameSide = next.value > 0 === latest.value > 0;
    const dropped = sameSide ? latest : opposite;
    if (!sameSide) opposite = latest;
    latest = next;
    fraction = interpolate(latest, opposite, dropped);
  }
}

/** How far from a to b the inverse parabola through a, b and c has its root; a half unless it is monotone. */
function interpolate(a: Sample, b: Sample, c: Sample): number {
  const xi = (a.at - b.at) / (c.at - b.at);
  const phi = (a.value - b.value) / (c.value - b.value);
  if (!(phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi)) return 0.5;
  return (
    (a.value / (b.value - a.value)) * (c.value / (b.value - c.value)) +
    ((c.at - a.at) / (b.at - a.at)) * (a.value / (c.value - a.value)) * (b.value / (c.value - b.value))
  );
}

/** A root of f, which must have opposite signs at `from` and `to`. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 0): number {
  const sample = (at: number): Sample => ({ at, value: f(at) });
  const [a, b] = [sample(from), sample(to)];
  if (!(Math.sign(a.value) * Math.sign(b.value) <= 0)) {
    throw new Error(`no change of sign between ${from} and ${to}`);
  }
  return narrow(sample, a, b, tolerance)[0].at;
}
