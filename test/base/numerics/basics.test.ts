import { expect, it } from 'vitest';
import { cholesky } from '../../../src/base/numerics/cholesky.ts';
import { integerIn, listOf, numberIn, oneOf, positive } from '../../../src/base/input/checks.ts';
import { InputError, isInputError } from '../../../src/base/input/error.ts';
import { decimals, powerOfTen, significant } from '../../../src/base/numerics/rounding.ts';
import { extent, groupBy, linspace, minBy } from '../../../src/base/sequence.ts';
import { stumpff } from '../../../src/base/numerics/stumpff.ts';
import { cross, distance, dot } from '../../../src/base/numerics/vector.ts';

it('the cross product is right-handed and perpendicular', () => {
  expect(cross([1, 0, 0], [0, 1, 0])).toEqual([0, 0, 1]);
  expect(dot(cross([1, 2, 3], [4, -5, 6]), [1, 2, 3])).toBe(0);
  expect(distance([1, 2, 3], [4, 6, 3])).toBe(5);
});

it("Stumpff's functions are their closed forms, on either side of the change to a series", () => {
  for (const theta of [1, 1.999, 2.001, 30]) {
    const z = theta * theta;
    const closed = [
      Math.cos(theta),
      Math.sin(theta) / theta,
      (1 - Math.cos(theta)) / z,
      (theta - Math.sin(theta)) / z / theta,
    ];
    closed.forEach((value, k) => expect(stumpff(k, z)).toBeCloseTo(value, 14));
  }
  expect(stumpff(5, 1e-20)).toBe(1 / 120);
});

it("Cholesky's factor solves a positive system, and there is none for another", () => {
  const x = cholesky([[4], [2, 5], [-2, 1, 6]])!([2, 15, 18]);
  [1, 2, 3].forEach((value, i) => expect(x[i]).toBeCloseTo(value, 14));
  expect(cholesky([[1], [2, 1]])).toBeUndefined();
  expect(cholesky([[NaN]])).toBeUndefined();
});

it('rounding never gives −0', () => {
  expect([significant(0.123456, 3), significant(-0, 3), decimals(-1e-9, 6), powerOfTen(-7)]).toEqual([
    0.123, 0, 0, 1e-7,
  ]);
});

it('sequences keep their ends and their order', () => {
  expect(linspace(0.1, 0.3, 3).at(-1)).toBe(0.3);
  expect(extent([3, -1, 2])).toEqual([-1, 3]);
  expect(minBy([2, -1, 1], Math.abs)).toBe(-1);
  expect([...groupBy([3, 2, 1], (n) => n % 2)]).toEqual([
    [1, [3, 1]],
    [0, [2]],
  ]);
});

it('a check names the parameter, what it must be and what it is', () => {
  expect(() => numberIn(0, 1)(NaN, 'x')).toThrow('x must be a number from 0 to 1, but is NaN');
  expect(() => integerIn(0, 9)(1.5, 'n')).toThrow('n must be a whole number from 0 to 9, but is 1.5');
  expect(() => oneOf(['a', 'b'])(undefined, 'x')).toThrow('x must be one of a, b, but is nothing');
  expect(() => listOf(positive, 3)([1, 0], 'xs')).toThrow(
    'each item of xs must be a positive number, but is 0',
  );
  expect(listOf(positive, 3)([1, 2], 'xs')).toEqual([1, 2]);
  expect([new InputError('x'), new Error('x')].map(isInputError)).toEqual([true, false]);
});
