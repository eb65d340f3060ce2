// The proof of docs/reference/optimality.md, by quadrature in doubles. Nothing here uses the checker.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deadlineSolver } from '../../../src/paper/deadline/solve.ts';
import { solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { TARGET, advance, replay } from '../../../src/paper/model/three-level.ts';
import { linspace } from '../../../src/base/sequence.ts';
import { distance } from '../../../src/base/numerics/vector.ts';
import { pulseOf } from '../../../src/base/pulse.ts';
import { between, expectNear, forAll, logBetween, onSphere } from '../shooting/support.ts';
import { rungeKutta, torque, velocity } from './support.ts';

const STEP = 1e-3;
const rivals = fc.array(fc.oneof(between(-1, 1), fc.constantFrom(-1, 1)), { minLength: 1, maxLength: 6 });

/** The multipliers p and m, and the part of ṗ₁ that (1) does not account for. */
function multipliers([x1, x2, z], [l1, l2], u, delta, isLow, { H = 0, q = 1 } = {}) {
  if (!isLow) return { p: [l2 / z, -l1 / z], m: (u * l1) / (z * z), residual: 0 };
  const m = (q * x1 * x1 + 2 * H) / (2 * x2 * x2);
  return { p: [(-m * x2) / delta, 0], m, residual: (-m * u * z) / delta };
}

/**
 * Integrates the terms of (2) by the midpoint of Runge and Kutta's rule, backward from L(T). The rival's controls are
 * spread evenly over the reference's time. q is the cost's weight, which is 0 for the least time.
 */
function terms(
  delta,
  start,
  { times, controls },
  rival,
  { isLow = (u) => u === 0, L = [0, 0, 0], H = 0, q = 1 } = {},
) {
  const end = times.at(-1);
  const cuts = [...new Set([...times, ...rival.map((_, k) => (end * k) / rival.length)])].sort(
    (a, b) => a - b,
  );
  const middles = cuts.slice(1).map((time, k) => (time + cuts[k]) / 2);
  const own = middles.map((time) => controls[times.findLastIndex((edge) => edge <= time)]);
  const other = middles.map(
    (time) => rival[Math.min(rival.length - 1, Math.floor((rival.length * time) / end))],
  );
  const [reference, played] = [own, other].map((u) => replay(start, delta, u, (k) => cuts[k + 1] - cuts[k]));

  let [y, square, bracket, least, hasCrossed] = [[...reference.state, ...L, ...played.state], 0, 0, 0, false];
  for (let k = middles.length - 1; k >= 0; k--) {
    const [u, w, length] = [own[k], other[k], cuts[k + 1] - cuts[k]];
    const slope = (y) => [
      ...velocity(y, u, delta),
      ...(q ? torque(y, y.slice(3), u, delta) : velocity(y.slice(3), u, delta)),
      ...velocity(y.slice(6), w, delta),
    ];
    const count = Math.ceil(length / STEP);
    for (let n = 0, h = length / count; n < count; n++) {
      // Gauss's two nodes never touch a junction, where p and m are 0/0.
      for (const node of [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)]) {
        const [a1, a2, z, l1, l2, , x1, x2, x3] = rungeKutta(slope, y, -node * h);
        const { p, m, residual } = multipliers([a1, a2, z], [l1, l2], u, delta, isLow(u), { H, q });
        const value = m * (a1 * (a1 - x1) + a2 * (a2 - x2)) + p[1] * (w * x3 - u * z) - residual * (x1 - a1);
        square += (h / 2) * (x1 - a1) ** 2;
        bracket += (h / 2) * value;
        least = Math.min(least, value - (m * ((x1 - a1) ** 2 + (x2 - a2) ** 2)) / 2);
        hasCrossed ||= x3 < 0;
      }
      y = rungeKutta(slope, y, -h);
    }
  }
  return {
    excess: played.cost - reference.cost,
    square,
    bracket,
    least,
    hasCrossed,
    ends: [reference.state, played.state],
  };
}

test('the identity holds for any northern reference, optimal or not', () => {
  const controls = fc.array(between(-1, 1), { minLength: 3, maxLength: 3 });
  forAll(fc.tuple(logBetween(0.3, 10), between(0, 7), controls, rivals), 15, ([delta, angle, u, rival]) => {
    const reference = { times: [0, 0.2, 0.5, 0.8], controls: u };
    const { excess, square, bracket } = terms(delta, onSphere(angle, 0.8), reference, rival, {
      isLow: () => false,
    });
    expectNear(excess, square + 2 * bracket, 1e-9);
  });
});

test.each([
  ['from the north', 6, [0.6, 0.8, 0.05], false],
  ['from the equator', 2, [0, 1, 0], false],
  ['that starts on a singular arc', 1, [1, 0, 0], true],
  ['that joins a singular arc', 0.5, [0.9, -0.3, 0.2], true],
])(
  'against an extremal %s, it holds with a bracket that is never negative',
  (_, delta, initial, singular) => {
    const solution = solveOptimal({ delta, initial });
    expect(solution.singular).toBe(singular);
    let crossings = 0;
    forAll(rivals, 8, (rival) => {
      const { excess, square, bracket, least, hasCrossed } = terms(
        delta,
        solution.initial,
        pulseOf(solution),
        rival,
      );
      expectNear(excess, square + 2 * bracket, 1e-8);
      expect(least).toBeGreaterThan(-1e-6);
      if (hasCrossed) crossings++;
    });
    expect(crossings).toBeGreaterThan(0);
  },
);

test.each([
  ['a deadline', 6, [0.6, 0.8, 0.05], 0.3, false],
  ['a deadline and a singular arc', 0.5, [0.9, -0.3, 0.2], 0.3, true],
  ['the least time', 2, [0, 1, 0], 0, false],
  ['the least time and a singular arc', 0.5, [0.9, -0.3, 0.2], 0, true],
])(
  'with %s, 2B is at least m|e|², and the rest is the term at the end',
  (_, delta, initial, share, singular) => {
    const { witness, leastTime, optimum } = deadlineSolver({ delta, initial });
    const { pulse, costate } = witness(leastTime + share * (optimum.finalTime - leastTime));
    expect([pulse.singular, pulse.guaranteed]).toEqual([singular, true]);
    const q = share > 0 ? 1 : 0;
    const L = q ? costate : costate.map((l) => l / Math.hypot(...costate));
    const H = pulse.switchings.at(-1).controlAfter * L[0];
    expect(H).toBeGreaterThan(0);
    forAll(rivals, 4, (rival) => {
      const { excess, square, bracket, least, ends } = terms(delta, pulse.initial, pulseOf(pulse), rival, {
        L,
        H,
        q,
      });
      const [x1, x2] = ends[1];
      expectNear(q * (excess - square), 2 * bracket + 2 * (L[1] * x1 - L[0] * x2), 1e-7);
      expect(least).toBeGreaterThan(-1e-6);
      expect(bracket).toBeGreaterThan(1e-4);
    });
  },
);

test("a singular arc's multiplier serves off the equator too, with the residual and the jump of (5)", () =>
  forAll(
    fc.tuple(logBetween(0.3, 2), between(-0.3, 0.3), between(-1, 1), between(0, 2), rivals),
    15,
    ([delta, z, u, H, rival]) => {
      const reference = { times: [0, 0.4], controls: [u] };
      const { excess, square, bracket, ends } = terms(delta, onSphere(1, z), reference, rival, {
        isLow: () => true,
        H,
      });
      const [p1] = multipliers(ends[0], [], u, delta, true, { H }).p;
      expectNear(excess, square + 2 * bracket + 2 * p1 * (ends[1][0] - ends[0][0]), 1e-9);
      const loss = linspace(0, 0.4, 40).reduce((sum, time) => {
        const [, x2, x3] = advance(onSphere(1, z), u, delta, time).state;
        return sum + (0.01 * (x3 * x3 + (2 * Math.abs(u * x3)) / delta)) / (x2 * x2);
      }, 0);
      expect(-2 * bracket).toBeLessThanOrEqual((1 + 2 * H) * loss);
    },
  ));

test('a wait and half a turn reach the target, at a cost below 3·sin²θ/Δ', () =>
  forAll(
    fc.tuple(logBetween(0.05, 100), between(0, 2 * Math.PI), between(0.01, 3)),
    200,
    ([delta, angle, theta]) => {
      const waited = advance(
        onSphere(angle, Math.cos(theta)),
        0,
        delta,
        (Math.PI - (angle % Math.PI)) / delta,
      );
      const u = Math.sign(waited.state[0]) * delta * Math.tan(theta / 2);
      const turned = advance(waited.state, u, delta, Math.PI / Math.hypot(u, delta));
      expect(distance(turned.state, TARGET)).toBeLessThan(1e-12);
      expect(waited.cost + turned.cost).toBeLessThan((3 * Math.sin(theta) ** 2) / delta);
    },
  ));
