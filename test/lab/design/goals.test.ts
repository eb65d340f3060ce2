// Designs to a required fidelity, and in any unit of time.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, checkPulse, designPulse, solveByDeadline } from '../../../src/index.ts';
import { cases } from '../../fixtures/controls.json';
import { cases as transfers } from '../../fixtures/transfers.json';
import { cases as leastTimes } from '../../fixtures/least-time.json';
import { caseOf, detunedQubit, iqQubit } from './support.ts';

// prettier-ignore
const QUBIT = { drift: [[0, 0], [0, 0]], control: [[0, 1], [1, 0]], initial: 1, target: 2 };
const relative = (value, reference) => Math.abs(value / reference - 1);

test.each(cases.filter((one) => 'fidelity' in one.case))("$name agrees with Ipopt's", (reference) => {
  const design = designPulse(reference.case);
  expect(design.converged).toBe(true);
  expect(checkPulse(design).worstFidelity).toBeGreaterThanOrEqual(reference.case.fidelity);
  if (reference.case.finalTime === 'least')
    expect(relative(design.finalTime, reference.finalTime)).toBeLessThan(1e-3);
  else expect(relative(design.cost, reference.cost)).toBeLessThan(1e-4);
});

describe('the least time', () => {
  test('of a resonant qubit is arcsin(√F) over the bound, or the next whole number of samples', () => {
    const problems = fc.tuple(fc.integer({ min: 300, max: 999 }), fc.constantFrom(0.3, 1, 2e8));
    const property = fc.property(problems, ([thousandths, bound]) => {
      const fidelity = thousandths / 1000;
      const given = { system: { ...QUBIT, bound }, fidelity, finalTime: 'least' };
      const least = Math.asin(Math.sqrt(fidelity)) / bound;
      expect(relative(designPulse({ ...given, steps: 20 }).finalTime, least)).toBeLessThan(1e-6);
      const samplePeriod = 0.07 / bound;
      expect(designPulse({ ...given, samplePeriod }).steps).toBe(Math.ceil(least / samplePeriod));
    });
    fc.assert(property, { seed: 23, numRuns: 12 });
  });

  test('in samples has no digits of rounding', () =>
    expect(
      String(designPulse({ ...leastTimes[0].case, steps: undefined, samplePeriod: 0.07 }).finalTime),
    ).toBe('1.82'));

  test.each(leastTimes.slice(0, 2))('of $name is in the first window', ({ case: given, finalTime }) =>
    expect(relative(designPulse(given).finalTime, finalTime)).toBeLessThan(1e-4),
  );

  test("on the paper's atom nears that of the exact fastest pulse, from below", () => {
    const { leastTime } = solveByDeadline({ delta: 10, initial: [0, 1, 0], deadline: 'least' });
    const { finalTime } = designPulse({ ...caseOf('paper'), fidelity: 1 - 1e-6, finalTime: 'least' });
    expect(leastTime - finalTime).toBeGreaterThan(0);
    expect(leastTime - finalTime).toBeLessThan(0.01);
  });
});

test.each([
  ['a given time', { finalTime: 5, steps: 100, driftError: 0.02, fidelity: 0.98 }],
  ['the least time', { finalTime: 'least', steps: 60, controlError: 0.05, riseTime: 0.06, fidelity: 0.98 }],
])('with errors and %s, the worst fidelity meets the goal with little to spare', (_, goal) => {
  const design = designPulse({ system: caseOf('paper').system, ...goal });
  const spare = checkPulse(design).worstFidelity - goal.fidelity;
  expect([design.converged, spare >= 0, spare < 0.002]).toEqual([true, true, true]);
});

test('a goal that is missed because of decay gives the best fidelity, and what would help', () => {
  const given = { ...caseOf('decay'), steps: 100 };
  const { converged, fidelity, notes } = designPulse({ ...given, fidelity: 0.99 });
  expect([converged, fidelity]).toEqual([false, expect.closeTo(designPulse(given).fidelity, 6)]);
  expect(notes).toEqual([
    expect.stringMatching(/^No pulse with a fidelity of 0\.99 .* found is 0\.5.*less decay/),
  ]);
});

describe('a missed goal', () => {
  const noteOf = (system, change) => {
    const { converged, notes } = designPulse({
      system,
      fidelity: 0.97,
      finalTime: 'least',
      steps: 20,
      ...change,
    });
    expect(converged).toBe(false);
    return notes[0];
  };

  test.each([
    ['no coupling brings enough', { ...detunedQubit(1), control: '[1 0; 0 0]' }, { finalTime: 1 }],
    ['every level decays too fast', { ...QUBIT, decay: [0.1, 0.1] }, {}],
    // arcsin √0.97
    ['the quantum speed limit is a time of 1.397', QUBIT, { finalTime: 1 }],
  ])('is out of reach where %s', (reason, system, change) =>
    expect(noteOf(system, change)).toContain(`A fidelity of 0.97 is out of reach: ${reason}`),
  );

  test('otherwise says how far the search went', () =>
    expect(noteOf(caseOf('decay').system, { steps: 200 })).toMatch(
      /^No pulse with a fidelity of 0\.97 was found, up to a final time of \d\d\.\d+\. The best found is 0\.577/,
    ));

  test('gets no advice on the steps, where a sample period sets them', () => {
    const given = { system: iqQubit(30), finalTime: 1 };
    expect(designPulse({ ...given, steps: 4 }).notes.join()).toContain('steps');
    for (const goal of [{}, { fidelity: 0.99 }])
      expect(designPulse({ ...given, ...goal, samplePeriod: 0.25 }).notes.join()).not.toContain('steps');
  });
});

test.each([
  [{ fidelity: 0.9, weight: 1 }, 'fidelity takes the place of weight'],
  [{ fidelity: 1 }, 'fidelity must be a fraction'],
  [{ fidelity: 99 }, 'fidelity must be a fraction'],
  [{ finalTime: 'least' }, 'the least final time needs fidelity'],
  [{ ramp: -1 }, 'ramp'],
])('%j is refused', (change, message) => {
  const attempt = () => designPulse({ system: QUBIT, finalTime: 2, ...change });
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

describe('a transmon in seconds and in ns', () => {
  const inUnit = (ns) => ({
    // prettier-ignore
    system: {
      drift: [[0, 0, 0], [0, 0, 0], [0, 0, (-2 * Math.PI * 0.22) / ns]],
      control: [[0, 1, 0], [1, 0, Math.SQRT2], [0, Math.SQRT2, 0]],
      bound: 0.25 / ns, cost: [0, 0, 1], initial: 1, target: 2,
    },
    finalTime: 12 * ns,
    steps: 48,
  });

  test('converges under a weight of one second', () => {
    for (const ns of [1e-9, 1]) {
      const { converged, objective } = designPulse({ ...inUnit(ns), weight: 1e9 * ns });
      expect([converged, objective / ns <= 0.2587]).toEqual([true, true]);
    }
  });

  test.each([{}, { finalTime: 'least' }])('has one answer to a goal, with %j', (change) => {
    const [inSeconds, inNs] = [1e-9, 1].map((ns) =>
      designPulse({ ...inUnit(ns), fidelity: 0.999, ...change }),
    );
    expect(relative(1e9 * inSeconds.cost, inNs.cost)).toBeLessThan(1e-6);
    expect(relative(1e9 * inSeconds.finalTime, inNs.finalTime)).toBeLessThan(1e-6);
  });
});

test.each(transfers)('the transfer $name, which has no cost, ends at the target', ({ case: given }) => {
  const { converged, fidelity } = designPulse(given);
  expect([converged, 1 - fidelity < 1e-9]).toEqual([true, true]);
});
