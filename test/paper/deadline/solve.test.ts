import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, solveByDeadline, solveOptimal, solveWithSwitchings } from '../../../src/index.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { expectNear, forAll, propagateForward } from '../shooting/support.ts';
import { expectSoundAndFalling, parts, problemsUpTo, references } from './support.ts';

test.each(references)(
  'Δ = $delta from $initial by $deadline has the reference arcs',
  ({ problem, ...reference }) => {
    const pulse = solveByDeadline(problem);
    expectNear(pulse.cost, Number(reference.cost), 1e-12);
    expectNear(pulse.finalTime, Number(reference.finalTime), 1e-12);
    const toGo = [pulse.finalTime, ...pulse.switchings.map(({ timeToGo }) => timeToGo), 0];
    const controls = [pulse.firstControl, ...pulse.switchings.map(({ controlAfter }) => controlAfter)];
    expect(controls.map((control, arc) => [control, toGo[arc] - toGo[arc + 1]])).toEqual(
      reference.arcs.map(([control, length]) => [control, expect.closeTo(Number(length), 10)]),
    );
    expect(propagateForward(pulse).miss).toBeLessThan(1e-12);
    expect(pulse).toMatchObject({
      guaranteed: true,
      chatters: false,
      singular: controls.includes(0),
      notes: [],
    });
    expect(problem.deadline === 'least' ? pulse.leastTime : pulse.cost).toBeLessThan(reference.gridValue);
  },
);

test('at Δ = 1 the fastest pulse from (1,0,0) is half a turn', () => {
  const pulse = solveByDeadline({ delta: 1, initial: [1, 0, 0], deadline: 'least' });
  expectNear(pulse.finalTime, Math.PI / Math.SQRT2, 1e-12);
  expect(pulse).toMatchObject({ switchings: [], guaranteed: true });
});

test("near the target the fastest pulse is the cart's: from rest at x it takes 2√x, at the cost 23/30·x^(5/2)", () => {
  const [delta, x] = [3, 1e-12];
  const pulse = solveByDeadline({ delta, initial: [delta * x, 0, 1], deadline: 'least' });
  expectNear(pulse.finalTime / Math.sqrt(x), 2, 1e-9);
  expectNear(pulse.cost / (delta * delta * x ** 2.5), 23 / 30, 1e-9);
});

test.each([8, 9, 10])('the best pulse with %d switchings is the cheapest for its own time', (switchings) => {
  const { cost, finalTime } = solveWithSwitchings({ ...PAPER, switchings });
  const pulse = solveByDeadline({ ...PAPER, deadline: finalTime });
  expectNear(pulse.cost, cost, 1e-14);
  expect(pulse.guaranteed).toBe(true);
});

test('from t_f on the answer is the chattering optimum', () => {
  const optimum = solveOptimal(PAPER);
  for (const deadline of [optimum.finalTime, 3, 1e300])
    expect(solveByDeadline({ ...PAPER, deadline })).toMatchObject({
      ...optimum,
      deadline,
      chatters: true,
      excess: 0,
    });
});

test('the target meets every deadline, without a pulse', () => {
  for (const deadline of [0, 1, 'least'] as const) {
    const pulse = solveByDeadline({ delta: 2, initial: [0, 0, 1], deadline });
    expect(pulse).toMatchObject({ cost: 0, finalTime: 0, leastTime: 0, switchings: [], chatters: false });
  }
});

test('a bound divides the times and costs, and multiplies the control', () => {
  const pulse = solveByDeadline({ ...PAPER, delta: 40, bound: 4, deadline: 0.625 });
  expectNear(4 * pulse.cost, Number(references[2].cost), 1e-12);
  expectNear(4 * pulse.leastTime, Number(references[0].finalTime), 1e-12);
  expect(pulse).toMatchObject({ delta: 40, deadline: 0.625, finalTime: 0.625, firstControl: 4 });
});

describe('refusals', () => {
  test.each([undefined, -1, NaN, Infinity, '2.5', 'soon'])('%s is no deadline', (deadline) => {
    expect(() => solveByDeadline({ ...PAPER, deadline } as never)).toThrow(/deadline.*"least"/);
  });

  test.each([1, 3, 7])(
    'too early a deadline names a least time that is accepted, for the bound %d',
    (bound) => {
      const problem = { ...PAPER, delta: 10 * bound, bound };
      const { leastTime } = solveByDeadline({ ...problem, deadline: 'least' });
      const early = () => solveByDeadline({ ...problem, deadline: leastTime * (1 - 1e-12) });
      expect(early).toThrow(InputError);
      expect(early).toThrow(`the least time is ${leastTime}`);
      expect(solveByDeadline({ ...problem, deadline: leastTime }).switchings).toHaveLength(8);
    },
  );
});

test('the pulses arrive in time, and their cost never rises with the deadline', () => {
  forAll(fc.tuple(problemsUpTo(8), fc.tuple(parts, parts)), 8, expectSoundAndFalling);
});
