import fc from 'fast-check';
import { expect, test } from 'vitest';
import { certifyCost, solveByDeadline } from '../../../src/index.ts';
import { pulseOf } from '../../../src/base/pulse.ts';
import { check } from '../../../src/paper/certificate/certificate.ts';
import { deadlineSolver } from '../../../src/paper/deadline/solve.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { references } from '../deadline/support.ts';
import { between, forAll, logBetween } from '../shooting/support.ts';
import { expectToHold } from './support.ts';

const timed = references.filter(({ deadline }) => deadline !== 'least');

test.each(timed)('Δ = $delta from $initial by $deadline is bounded sharply', ({ problem, cost, arcs }) => {
  const certificate = certifyCost(problem);
  expectToHold(certificate, cost);
  const isSingular = arcs.some(([control]) => control === 0);
  expect(Number(cost) - Number(certificate.lower)).toBeLessThan(isSingular ? 1e-6 : 1e-14);
  expect(certificate).toMatchObject({ deadline: String(problem.deadline), upper: null, width: null });
  expect(certificate.notes.at(-1)).toMatch(/^There is no upper bound.*deadline/);
  expect(certificate.notes).toHaveLength(isSingular ? 2 : 1);
});

test('least stands for a decimal just after the least time', () => {
  const { problem, cost, finalTime } = references[4];
  const certificate = certifyCost(problem);
  expectToHold(certificate, cost);
  expect(Number(cost) - Number(certificate.lower)).toBeLessThan(1e-7);
  expect(Number(certificate.deadline) - Number(finalTime)).toSatisfy((late) => late > 0 && late < 1e-12);
  expect(certificate.notes[0]).toContain('just after the least time');
});

test('a late deadline has the bounds of none, and the upper one once there is time to finish', () => {
  const problem = { delta: 6, initial: [0.6, 0, 0.8] };
  const free = certifyCost(problem);
  expect(free).not.toHaveProperty('deadline');
  expect(certifyCost({ ...problem, deadline: 1e9 })).toEqual({ ...free, deadline: '1000000000' });
  expect(certifyCost({ ...problem, deadline: 1.3 })).toMatchObject({
    lower: free.lower.slice(0, 19),
    upper: null,
  });
});

test('a bound divides the deadline and the cost', () => {
  const { lower } = certifyCost({ delta: 12, initial: [0.6, 0, 0.8], bound: 2, deadline: 0.496 });
  expect(2 * Number(lower)).toBeCloseTo(Number(references[5].cost), 14);
});

// The pulse for an earlier deadline costs more, and its own multiplier would "prove" that cost if it could end early.
test.each([references[5], references[8]])(
  'no pulse or multiplier proves too much for Δ = $delta',
  ({ problem, cost }) => {
    const { witness, leastTime } = deadlineSolver(problem);
    const error = fc.tuple(between(-1, 1), logBetween(1e-6, 1e-1)).map(([sign, size]) => 1 + sign * size);
    let sharpest = 0;
    forAll(fc.tuple(logBetween(1e-4, 0.9), error, error, error), 8, ([early, stretch, a, b]) => {
      const { pulse, costate } = witness(Number(problem.deadline) * (1 - early) + leastTime * early);
      const { times, controls } = pulseOf(pulse);
      const arcs = Array.from(controls, (control, arc) => ({
        control,
        duration: (times[arc + 1] - times[arc]) * (arc === controls.length - 1 ? stretch : 1),
      }));
      const evidence = {
        pulse: arcs,
        reference: arcs,
        multiplier: [a * costate[1], -b * costate[0]] as const,
      };
      const { digits } = check({ ...problem, bound: 1 }, evidence);
      expectToHold(digits, cost);
      sharpest = Math.max(sharpest, Number(digits.lower));
    });
    expect(sharpest).toBeGreaterThan(0.99 * Number(cost)); // or else the bounds would hold for no good reason
  },
);

test("a given pulse is used, and the solver's own proves as much as none", () => {
  const problem = { ...PAPER, deadline: 2.5 };
  const lowerFrom = (deadline) =>
    Number(certifyCost(problem, { pulse: solveByDeadline({ ...PAPER, deadline }) }).lower);
  expect(lowerFrom(2.5)).toBeCloseTo(Number(references[2].cost), 14);
  expect(lowerFrom(2.49)).toBeLessThan(Number(references[2].cost) - 1e-9);
});
