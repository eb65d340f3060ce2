import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/input/error.ts';
import { MAX_DEPTH, MAX_LENGTH, evaluate, evaluateReal } from '../../../src/base/input/expression.ts';
import { chatter, root } from '../../support/command.ts';

test.each([
  ['2*pi*10', 2 * Math.PI * 10, 0],
  ['(1+i)/sqrt(2)', 1 / Math.SQRT2, 1 / Math.SQRT2],
  ['0.6-0.8j', 0.6, -0.8],
  ['-0.-1.j', 0, -1],
  ['1/2j', 0, -0.5],
  ['1 - 2 - 3', -4, 0],
  ['12/2/3', 2, 0],
  ['-2^2', -4, 0],
  ['2^3^2', 512, 0],
  ['10^-9', 1e-9, 0],
  ['2**0.5', Math.SQRT2, 0],
  ['0^0', 1, 0],
  ['sqrt(-4)', 0, 2],
  ['sqrt(-3-4i)', 1, -2],
  ['−2×π', -2 * Math.PI, 0],
  ['1e−3', 1e-3, 0],
  ['2*np.pi*np.sqrt(4)', 4 * Math.PI, 0],
  ['I*Sqrt[9]', 0, 3],
])('%s has its value to the last bit', (text, re, im) => expect(evaluate(text)).toEqual([re, im]));

test.each([
  ['', 'a number is missing at the end'],
  ['2*', 'a number is missing at the end'],
  ['(1+2', 'a closing bracket is missing'],
  ['1+2)', '")" is out of place'],
  ['1/2pi', '* is missing before "pi"'],
  ['0,5', 'the decimal mark is a point'],
  ['2*Omega', '"Omega" is unknown'],
  ['constructor', '"constructor" is unknown'],
  ['sqrt 2', 'sqrt needs brackets'],
  ['1/(1-1)', 'divides by zero'],
  ['0^-1', 'divides by zero'],
  ['2^i', 'exponent must be real'],
  ['9^9^9^9', 'too large'],
  ['1/1e999', 'too large'],
  ['1+i', 'not real'],
  ['1+'.repeat(MAX_LENGTH) + '1', 'longer than the limit'],
  ['('.repeat(MAX_DEPTH) + '1' + ')'.repeat(MAX_DEPTH), 'deeper than the limit'],
])('"%s" is refused, with the cause', (text, cause) => expect(() => evaluateReal(text)).toThrow(cause));

function seeded(seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return { random, pick: (list) => list[Math.floor(random() * list.length)] };
}

test('random real expressions have the value that JavaScript gives them', () => {
  const { random, pick } = seeded(1);
  const atom = (depth) =>
    depth === 0 || random() < 0.6
      ? pick(['pi', (0.1 + 9 * random()).toFixed(2)])
      : `${pick(['', 'sqrt', '-'])}(${sum(depth - 1)})`;
  const sum = (depth) =>
    atom(depth) + pick(['+', ' - ', '*', '/']) + atom(depth) + pick([...'+-*/']) + atom(0);
  let compared = 0;
  for (let k = 0; k < 1000; k++) {
    const text = sum(2).replaceAll('--', '- -');
    const expected = new Function('pi', 'sqrt', `return ${text}`)(Math.PI, Math.sqrt);
    if (!Number.isFinite(expected)) continue;
    expect(evaluateReal(text), text).toBe(expected + 0);
    compared++;
  }
  expect(compared).toBeGreaterThan(700);
});

test('a power of a complex number agrees with its polar form', () => {
  const { random } = seeded(2);
  for (let k = 0; k < 300; k++) {
    const [a, b, p] = [0, 0, 0].map(() => 10 * random() - 5);
    const [size, angle] = [Math.hypot(a, b) ** p, Math.atan2(b, a) * p];
    const [re, im] = evaluate(`(${a} + ${b}i)^${p}`);
    expect(Math.hypot(re / size - Math.cos(angle), im / size - Math.sin(angle))).toBeLessThan(1e-13);
  }
});

test('any jumble of signs gives a finite number or an InputError', () => {
  const { random, pick } = seeded(3);
  const pieces = [...'0129.e+-*/^(())ij ,[]π\n\0😀', 'pi', 'sqrt(', '1e308', '1e-320', '__proto__'];
  const outcomes = { read: 0, refused: 0, other: [] };
  for (let k = 0; k < 10_000; k++) {
    const text = Array.from({ length: 1 + 9 * random() }, () => pick(pieces)).join('');
    try {
      if (evaluate(text).every(Number.isFinite)) outcomes.read++;
      else outcomes.other.push(text);
    } catch (error) {
      if (error instanceof InputError && !/\p{C}/u.test(error.message)) outcomes.refused++;
      else outcomes.other.push(text);
    }
  }
  expect(outcomes.other).toEqual([]);
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(300);
});

test('numeric flags take expressions, also as the parts of --from', async () => {
  const solved = async (...flags) => (await chatter(root, 'solve', '--json', ...flags)).stdout;
  const plain = await solved('--delta', String(2 * Math.PI), '--from', '[0.6 0 0.8]');
  expect(JSON.parse(plain).delta).toBe(2 * Math.PI);
  expect(await solved('--delta', '2*pi', '--from', '(1 + 2)/5, 0, 4/sqrt(25)')).toBe(plain);
});
