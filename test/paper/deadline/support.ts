import fc from 'fast-check';
import { expect } from 'vitest';
import { deadlineSolver } from '../../../src/paper/deadline/solve.ts';
import {
  between,
  expectNear,
  fixture,
  logBetween,
  northern,
  onSphere,
  propagateForward,
} from '../shooting/support.ts';

interface Reference {
  delta: string;
  initial: string[];
  deadline: string;
  cost: string;
  finalTime: string;
  arcs: [control: number, length: string][];
  gridValue: number;
}

export const references = fixture<{ cases: Reference[] }>('deadline').cases.map((reference) => ({
  ...reference,
  problem: {
    delta: Number(reference.delta),
    initial: reference.initial.map(Number),
    deadline: reference.deadline === 'least' ? ('least' as const) : Number(reference.deadline),
  },
}));

/** Starts all over the north, with the places where the structure changes: the equator's axes, and the pole. */
const starts = fc.oneof(
  { arbitrary: northern, weight: 4 },
  fc.constantFrom([1, 0, 0], [0, 1, 0], [-1, 0, 0]),
  fc.tuple(between(0, 2 * Math.PI), logBetween(1e-7, 0.1)).map(([turn, size]) => [
    ...onSphere(turn, 0)
      .slice(0, 2)
      .map((x) => size * x),
    1,
  ]),
);

export const problemsUpTo = (delta: number) =>
  fc.record({
    delta: fc.oneof({ arbitrary: logBetween(0.05, delta), weight: 6 }, fc.constantFrom(1, 1.2)),
    initial: starts,
  });

/** How far a deadline is from the least time to t_f. Both ends are approached closely. */
export const parts = fc.oneof(
  between(0, 1),
  logBetween(1e-12, 1),
  logBetween(1e-10, 1).map((rest) => 1 - rest),
);

/** The solver of a problem, with deadlines given as such parts. */
export function solverOf(problem) {
  const solver = deadlineSolver(problem);
  const { leastTime, optimum } = solver;
  return { ...solver, at: (part) => solver.solve(leastTime + part * (optimum.finalTime - leastTime)) };
}

/** Each pulse is guaranteed and in time, a replay arrives at its cost, and that cost falls from the fastest pulse's to the optimum's. */
export function expectSoundAndFalling([problem, chosen]) {
  const { at, optimum } = solverOf(problem);
  const costs = [0, ...chosen]
    .sort((a, b) => a - b)
    .map((part) => {
      const pulse = at(part);
      expect(pulse.guaranteed, pulse.notes.join()).toBe(true);
      expect(pulse.finalTime).toBeLessThanOrEqual(pulse.deadline * (1 + 1e-14));
      const { cost, miss } = propagateForward(pulse);
      expect(miss).toBeLessThan(1e-9);
      expectNear(cost / pulse.cost, 1, 1e-9);
      return pulse.cost;
    });
  for (const [index, later] of [...costs.slice(1), optimum.cost].entries())
    expect(later).toBeLessThanOrEqual(costs[index] * (1 + 1e-12));
}

/** Bellman's principle: from any of its switchings, the rest of a pulse is the answer for the time that is left. */
export function expectRestOptimal([problem, part, place]) {
  const pulse = solverOf(problem).at(part);
  const index = Math.floor(place * pulse.switchings.length);
  const { state, timeToGo } = pulse.switchings[index] ?? {};
  if (!state) return;
  const { delta } = problem;
  const rest = deadlineSolver({ delta, initial: [state[0], state[1], Math.max(0, state[2])] }).solve(
    timeToGo,
  );
  const before = propagateForward({
    ...pulse,
    switchings: pulse.switchings.slice(0, index),
    finalTime: pulse.switchings[index].time,
  });
  // A switching may have no time to spare. There the cost changes like the root of the rounding.
  expect(rest.leastTime).toBeLessThanOrEqual(timeToGo + 1e-6 * pulse.finalTime);
  expectNear((before.cost + rest.cost) / pulse.cost, 1, 1e-6);
  expect(propagateForward(rest).miss).toBeLessThan(1e-9);
}
