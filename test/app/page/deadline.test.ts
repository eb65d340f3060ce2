import { expect, test } from 'vitest';
import { byDeadline } from '../../../src/app/page/explorer/deadline.ts';
import { LAST_NOTCH, deadlineAt, notchOf } from '../../../src/app/page/explorer/slider.ts';
import { solveOptimal } from '../../../src/index.ts';

const PRINT = { width: 300, fontSize: 12 };
const plain = ({ source }) => source.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');

test.each([
  [10, [0, 1, 0], 1],
  [1, [1, 0, 0], 1],
  [0.05, [0.6, 0, 0.8], 1],
  [6.283e7, [0, 0.6, 0.8], 6.283e6],
])('for Δ = %d from %j the slider adds about one switching in every ten notches', (delta, initial, bound) => {
  const solution = solveOptimal({ delta, initial, bound });
  const answer = (deadline) => byDeadline({ solution, deadline }, PRINT).hurried;
  const { times } = answer(undefined);
  const notches = Array.from({ length: LAST_NOTCH + 1 }, (_, notch) => notch);
  expect(notches.map((notch) => notchOf(deadlineAt(notch, times), times))).toEqual(notches);
  const pulses = [20, 55, 90].map((notch) => answer(deadlineAt(notch, times)).pulse);
  const [few, more, most] = pulses.map(({ switchings }) => switchings.length);
  expect([more - few, most - more]).toEqual([expect.toBeOneOf([3, 4]), expect.toBeOneOf([3, 4])]);
  expect(pulses.map(({ guaranteed }) => guaranteed)).toEqual([true, true, true]);
});

test.each([
  [[0, 1, 0], 'least', /switchings 8 .*extra cost 2.75 × 10⁻⁴, or 0.0445% This is the fastest pulse/],
  [[0, 1, 0], 2, /switchings 8 .*This is the fastest pulse/],
  [[0, 1, 0], 2.584, /extra cost less than 10⁻¹⁰%, which is lost in rounding $/],
  [[0, 1, 0], 3, /infinitely many.*time saved none.*the optimum is in time/],
  [[0, 0, 1], 1, /every deadline is met/],
  [[0, 1e-12, 1], 'least', /fastest pulse/],
])('from %j the deadline %s is put in words', (initial, deadline, said) => {
  expect(plain(byDeadline({ solution: solveOptimal({ delta: 10, initial }), deadline }, PRINT).text)).toMatch(
    said,
  );
});
