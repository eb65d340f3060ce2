// Every operation must hold the exact rational result, and be no wider than its rounding.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digitsOf } from '../../../src/paper/certificate/digits.ts';
import { ceiling, decimalOf, floor } from '../../../src/base/numerics/fraction.ts';
import { Interval, ONE, UNIT, ZERO } from '../../../src/base/numerics/interval.ts';
import { forAll } from '../shooting/support.ts';
import { exactly } from './support.ts';

const end = fc.oneof(...[9n, UNIT, 1000n * UNIT].map((max) => fc.bigInt({ min: -max, max })));
const interval = fc.tuple(end, end).map(([a, b]) => (a < b ? new Interval(a, b) : new Interval(b, a)));

/** Numerators over UNIT: where the operations take their extremes, and one between. */
const pointsOf = (x) => [x.lo, x.hi, (2n * x.lo + x.hi) / 3n, ...(x.holdsZero() ? [0n] : [])];

function expectTight({ lo, hi }, fractions) {
  const signed = fractions.map(([a, b]) => (b < 0n ? [-a * UNIT, -b] : [a * UNIT, b]));
  expect(signed.every(([a, b]) => lo * b <= a && a <= hi * b)).toBe(true);
  expect(signed.some(([a, b]) => a < (lo + 1n) * b) && signed.some(([a, b]) => a > (hi - 1n) * b)).toBe(true);
}

test.each([
  ['plus', (a, b) => [a + b, UNIT]],
  ['minus', (a, b) => [a - b, UNIT]],
  ['times', (a, b) => [a * b, UNIT * UNIT]],
  ['over', (a, b) => [a, b]],
  ['max', (a, b) => [a > b ? a : b, UNIT]],
  ['negated', (a) => [-a, UNIT]],
  ['abs', (a) => [a < 0n ? -a : a, UNIT]],
  ['squared', (a) => [a * a, UNIT * UNIT]],
])('%s holds the exact results, to the last place', (name, exact) =>
  forAll(fc.tuple(interval, interval), 500, ([x, y]) => {
    if (name === 'over' && y.holdsZero()) return expect(() => x.over(y)).toThrow(RangeError);
    expectTight(
      x[name](y),
      pointsOf(x).flatMap((a) => pointsOf(y).map((b) => exact(a, b))),
    );
  }),
);

test('so do a part, a hull and a fraction', () =>
  forAll(fc.tuple(interval, interval, fc.bigInt({ min: 1n, max: 999n })), 500, ([x, y, n]) => {
    expectTight(
      x.part(n),
      pointsOf(x).map((a) => [a, n * UNIT]),
    );
    expectTight(
      x.hull(y),
      [x, y].flatMap(pointsOf).map((a) => [a, UNIT]),
    );
    expectTight(Interval.of([x.lo, n]), [[x.lo, n]]);
  }));

test('a root is between the squares of its ends, and those of 0 and 1 are exact', () => {
  forAll(interval, 500, (signed) => {
    const x = signed.abs();
    const { lo, hi } = x.sqrt();
    expect(lo * lo <= x.lo * UNIT && x.lo * UNIT < (lo + 1n) ** 2n).toBe(true);
    expect(x.hi * UNIT <= hi * hi && (hi === 0n || (hi - 1n) ** 2n < x.hi * UNIT)).toBe(true);
  });
  expect([ZERO.sqrt(), ONE.sqrt()]).toEqual([ZERO, ONE]);
});

test('a number stands for the decimal that it prints as', () => {
  expect([0.1, -2.5, 1e21, -1.5e-7, -0].map(decimalOf)).toEqual([
    [1n, 10n],
    [-25n, 10n],
    [10n ** 21n, 1n],
    [-15n, 10n ** 8n],
    [0n, 1n],
  ]);
  expect([floor([-7n, 2n]), ceiling([-7n, 2n]), floor([7n, 2n]), ceiling([7n, 2n])]).toEqual([
    -4n,
    -3n,
    3n,
    4n,
  ]);
});

test('the printed bounds and width are rounded outward', () => {
  const size = fc
    .tuple(fc.bigInt({ min: 0n, max: 10n ** 30n }), fc.nat(30))
    .map(([n, e]) => n / 10n ** BigInt(e));
  const denominator = fc.nat(40).map((e) => 3n * 10n ** BigInt(e));
  forAll(fc.tuple(size, size, denominator), 500, ([a, more, b]) => {
    const printed = digitsOf([a, b], [a + more, b]);
    const [lower, upper, width, one] = [printed.lower, printed.upper, printed.width, '1'].map(
      (text) => exactly(text).value,
    );
    expect(lower * b <= a * one && (a + more) * one <= upper * b && upper - lower <= width).toBe(true);
    if (more > 0n) expect(2n * width * b <= 3n * more * one).toBe(true);
  });
});

test.each([
  [[1234n, 1000n], [1239n, 1000n], '1.23'],
  [[1999n, 1000n], [2001n, 1000n], null],
  [[1n, 1n], [12n, 1n], null],
  [[12n, 1n], [13n, 1n], null],
  [[121n, 10n], [129n, 10n], '12'],
  [[1n, 1000n], [2n, 1000n], null],
])('the digits that %s and %s share are %s', (lower, upper, digits) =>
  expect(digitsOf(lower, upper).digits).toBe(digits),
);
