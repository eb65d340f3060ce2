import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber } from '../../src/base/format.ts';

test.each([
  [0, {}, '0'],
  [-0.00123456, {}, '-0.00123'],
  [0.00099999, {}, '0.001'],
  [1.5e-7, {}, '1.5e-7'],
  [1.5e7, {}, '15000000'],
  [Infinity, {}, 'Infinity'],
  [2.5, { keepsZeros: true }, '2.50'],
  [-1.5e-7, { notation: 'print' }, '−1.5 × 10⁻⁷'],
  [1e12, { notation: 'print' }, '10¹²'],
  [1.5e-7, { notation: 'latex', keepsZeros: true }, '1.50\\times10^{-7}'],
])('%s with %o is %s', (value, style, text) => expect(formatNumber(value, 3, style)).toBe(text));

test('a number reads back as itself, to the digits asked for', () =>
  fc.assert(
    fc.property(
      fc.double({ min: -1e300, max: 1e300, noNaN: true }),
      fc.integer({ min: 1, max: 15 }),
      fc.boolean(),
      (value, digits, keepsZeros) => {
        expect(Number(formatNumber(value, digits, { keepsZeros }))).toBe(
          Number(value.toPrecision(digits)) + 0,
        );
      },
    ),
    { seed: 1 },
  ));
