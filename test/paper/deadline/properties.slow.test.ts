import fc from 'fast-check';
import { expect, test } from 'vitest';
import { certifyCost, solveByDeadline, solveDirect } from '../../../src/index.ts';
import { replay } from '../../../src/paper/model/three-level.ts';
import { solutionsByBudget } from '../../../src/paper/switchings/solve.ts';
import { between, expectNear, forAll, logBetween, northern } from '../shooting/support.ts';
import { expectRestOptimal, expectSoundAndFalling, parts, problemsUpTo, solverOf } from './support.ts';

test('the pulses arrive in time, and their cost never rises with the deadline', () => {
  forAll(fc.tuple(problemsUpTo(30), fc.tuple(parts, parts, parts)), 100, expectSoundAndFalling);
  expectSoundAndFalling([{ delta: 1000, initial: [0, 1, 0] }, [0.5]]);
});

test('at Δ = 1000, where the rounding of 800 arcs adds up, deadlines near t_f are met', () => {
  const { solve, optimum } = solverOf({ delta: 1000, initial: [0, 1, 0] });
  const more = Array.from({ length: 20 }, (_, k) => optimum.finalTime - 1e-6 * 1.4 ** k);
  for (const deadline of [2.4686036524, 2.4685955094, ...more]) {
    const { guaranteed, distance, finalTime } = solve(deadline);
    expect([guaranteed, distance < 1e-9, finalTime <= deadline], String(deadline)).toEqual([
      true,
      true,
      true,
    ]);
  }
});

test('a restart from a switching gives the rest of the pulse', () => {
  forAll(
    fc.tuple(problemsUpTo(10), fc.oneof(between(0, 0.99), fc.constant(0)), between(0, 0.999)),
    100,
    expectRestOptimal,
  );
});

// With few switchings, the deadline's pulse may gain from a short first arc that the limit K leaves no room for.
test('the best pulse with K switchings lies on the curve, unless the curve needs more, or a singular arc', () => {
  let meetings = 0;
  forAll(fc.record({ delta: logBetween(0.3, 15), initial: northern }), 15, (problem) => {
    const { solve, leastTime } = solverOf(problem);
    const [first, second, third] = solutionsByBudget(problem);
    for (const { allowed, solution } of [first, second, third]) {
      const pulse = solve(solution.finalTime);
      expect(solution.finalTime).toBeGreaterThan(leastTime * (1 - 1e-9));
      expect(pulse.cost).toBeLessThan(solution.cost * (1 + 1e-11));
      const arcs = [pulse.finalTime, ...pulse.switchings.map(({ timeToGo }) => timeToGo)];
      const needed = arcs.filter((toGo) => toGo > 1e-6).length - 1; // rounding in the time can add a tiny last arc
      if (pulse.singular || needed > allowed) continue;
      expectNear(pulse.cost / solution.cost, 1, 1e-11);
      meetings++;
    }
  });
  expect(meetings).toBeGreaterThan(45 / 2);
});

// A direct pulse misses the target a little. The fastest pulse from where it ends makes it a rival that arrives exactly.
test('no direct solution beats the pulse for its time, and each comes close', () => {
  const problems = fc.record({ delta: logBetween(0.3, 10), initial: northern });
  forAll(fc.tuple(problems, between(0.05, 0.9)), 15, ([problem, part]) => {
    const { at, solve } = solverOf(problem);
    const [{ deadline: finalTime, cost, initial }, steps] = [at(part), 600];
    const { control } = solveDirect({ ...problem, finalTime, steps, weight: 1e4 });
    const played = replay(initial, problem.delta, control, () => finalTime / steps);
    const finish = solveByDeadline({ delta: problem.delta, initial: played.state, deadline: 'least' });
    expect(solve(finalTime + finish.finalTime).cost).toBeLessThan(played.cost + finish.cost);
    expectNear(played.cost / cost, 1, 1e-2);
  });
});

test('the certificate proves the cost to 1e-12, or to 1e-4 with a singular arc', () => {
  const problems = fc.record({ delta: logBetween(0.05, 15), initial: northern });
  forAll(fc.tuple(problems, between(0.001, 1)), 40, ([problem, part]) => {
    const { deadline, cost, singular } = solverOf(problem).at(part);
    const gap = cost - Number(certifyCost({ ...problem, deadline }).lower);
    expect(gap).toBeGreaterThan(-1e-13);
    expect(gap).toBeLessThan(singular ? 1e-4 : 1e-12);
  });
});
