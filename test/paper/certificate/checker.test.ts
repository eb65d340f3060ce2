// The checker's parts against invariants and plain quadrature. A true bound can hide a wrong term, so these are two-sided.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lowerBound } from '../../../src/paper/certificate/lower.ts';
import { ORIGIN, follow } from '../../../src/paper/certificate/path.ts';
import { endOf, expand, rangesOf } from '../../../src/paper/certificate/series.ts';
import { replay } from '../../../src/paper/model/three-level.ts';
import { Interval, ONE, UNIT } from '../../../src/base/numerics/interval.ts';
import { between, expectNear, forAll, logBetween } from '../shooting/support.ts';
import { root } from '../../support/command.ts';
import { rungeKutta, torque, velocity } from './support.ts';

const boxOf = (numbers) => numbers.map((x) => Interval.of(x));
const dot = (a, b) => a.map((x, i) => x.times(b[i])).reduce((sum, x) => sum.plus(x));
const widthOf = ({ lo, hi }) => Number(hi - lo) / Number(UNIT);

function expectZero(x) {
  expect(x.holdsZero()).toBe(true);
  expect(widthOf(x)).toBeLessThan(1e-30);
}

/** Of unit length as decimals. */
const START = [0.36, 0.48, 0.8];
const control = fc.oneof(between(-1, 1), fc.constantFrom(-1, 1));

test('the checker imports only itself and numerics', () => {
  const folder = join(root, 'src/paper/certificate');
  const imports = readdirSync(folder).flatMap((name) =>
    readFileSync(join(folder, name), 'utf8').match(/from '.*'/g),
  );
  expect(imports.filter((line) => !/from '(\.\/|\.\.\/\.\.\/base\/numerics\/)/.test(line))).toEqual([]);
});

test('a step keeps |X|, L·X and H to 30 digits', () =>
  forAll(fc.tuple(logBetween(0.05, 1000), control, between(-4, 4)), 30, ([delta, control, angle]) => {
    const [u, d, h] = boxOf([control, delta, angle / (delta + 1)]);
    const state = boxOf(START);
    const motion = expand({ state, costate: ORIGIN, source: state }, u, d, h);
    const [x, l] = [motion.state.map(endOf), motion.costate.map(endOf)];
    expectZero(dot(x, x).minus(ONE));
    expectZero(dot(l, x));
    expectZero(dot([u, d], [l[0], l[2]]).minus(x[0].squared().minus(state[0].squared()).part(2n)));
  }));

test("a series' range holds its values, and an extremum between the ends", () => {
  const state = boxOf([0, 1, 0]);
  const [u, delta, h] = boxOf([0, 1, 3]);
  const rangeOn = rangesOf(expand({ state, costate: ORIGIN, source: state }, u, delta, h).state[0]);
  forAll(fc.tuple(between(0, 1), between(0, 1)), 100, ([a, b]) => {
    const { lo, hi } = rangeOn(Interval.of(a).hull(Interval.of(b)));
    for (let k = 0; k <= 20; k++) {
      const x1 = -Math.sin(3 * (a + ((b - a) * k) / 20)) * Number(UNIT);
      expect(Number(lo) - 1e24 <= x1 && x1 <= Number(hi) + 1e24).toBe(true); // 1e24 places are the sine's rounding
    }
  });
});

test('a long path stays narrow, and has the cost and the end of the closed form', () => {
  const arcs = Array.from({ length: 150 }, (_, k) => ({ control: Math.cos(k * k), duration: 0.07 }));
  const { cost, end } = follow(Interval.of(10), boxOf(START), arcs);
  const exact = replay(
    START,
    10,
    arcs.map((arc) => arc.control),
    () => 0.07,
  );
  [cost, ...end].forEach((x, i) => expectNear(x.roughly(), [exact.cost, ...exact.state][i], 1e-13));
  expectZero(dot(end, end).minus(ONE));
});

test('a control beyond the bound, or a negative time, is no reference', () => {
  for (const arc of [
    { control: 1.0000001, duration: 1 },
    { control: 1, duration: -1 },
  ]) {
    expect(() => follow(ONE, boxOf(START), [arc])).toThrow(RangeError);
  }
});

/** The loss of the docs' (3) and (5), with the jumps of p, by the midpoint rule. */
function lossOf(delta, start, arcs) {
  const { state } = replay(
    start,
    delta,
    arcs.map((arc) => arc.control),
    (k) => arcs[k].duration,
  );
  let [y, loss, wasLow] = [[...state, 0, 0, 0], 0, false];
  for (const { control: u, duration, low = false } of arcs.toReversed()) {
    const [x1, x2, z, l1, l2] = y;
    const p1 = -(x1 * x1) / (2 * delta * x2);
    if (low && !wasLow) loss += 4 * (Math.abs(l2 / z - p1) + Math.abs(l1 / z));
    if (wasLow && !low) y = [x1, x2, z, 0, z * p1, -x2 * p1];
    wasLow = low;
    const slope = (y) => [...velocity(y, u, delta), ...torque(y, y.slice(3), u, delta)];
    for (let n = 0, h = duration / 500; n < 500; n++, y = rungeKutta(slope, y, -h)) {
      const [x1, x2, z, phi] = rungeKutta(slope, y, -h / 2);
      const m = (u * phi) / (z * z);
      const northern = 2 * (Math.hypot(m * x1, m * x2, phi / z) - m);
      loss += h * (low ? (z * z + Math.abs(2 * u * z) / delta) / (x2 * x2) : northern);
    }
  }
  return loss;
}

function expectLoss(delta, start, arcs) {
  // A cost this large keeps the bound from being cut off at 0, and a time this long makes skipping useless.
  const [cost, duration] = boxOf([1e6, 1e12]);
  const { loss } = lowerBound({ ...follow(Interval.of(delta), boxOf(start), arcs), cost, duration });
  const expected = lossOf(delta, start, arcs);
  expect(loss).toBeGreaterThanOrEqual(expected * (1 - 1e-4) - 1e-12);
  expect(loss).toBeLessThanOrEqual(expected * 1.2 + 1e-9);
}

test('the loss is that of a quadrature, or a little more', () => {
  const arcs = fc.array(fc.record({ control, duration: between(0.01, 0.2) }), { minLength: 1, maxLength: 4 });
  forAll(fc.tuple(logBetween(0.3, 20), arcs), 25, ([delta, arcs]) => expectLoss(delta, START, arcs));
});

test('so it is with low arcs', () => {
  const arc = fc.record({ control, duration: between(0.01, 0.1), low: fc.boolean() });
  forAll(fc.tuple(logBetween(0.3, 1), fc.array(arc, { minLength: 3, maxLength: 4 })), 25, ([delta, arcs]) =>
    expectLoss(delta, [0.48, 0.64, 0.6], arcs),
  );
});

test('a reference that comes from the south loses what it skips, until it is north', () => {
  const [delta, duration, start] = [0.05, 0.5, [-0.28, 0.96, -0.01]];
  const path = follow(Interval.of(delta), boxOf(start), [{ control: 1, duration }]);
  const { loss, equatorAt } = lowerBound({ ...path, cost: Interval.of(1e6) });
  expectNear(replay(start, delta, [1], () => equatorAt).state[2], 0, 1e-12);
  const skipped = 4 * duration * equatorAt * (0.96 + 0.01 + (delta * equatorAt) / 2);
  expect(loss).toBeGreaterThanOrEqual(skipped * (1 - 1e-12));
  expect(loss).toBeLessThan(1.01 * skipped);
});
