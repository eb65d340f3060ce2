// The search on random systems, and under wide bounds.
import { expect, test } from 'vitest';
import { randomNumbers } from '../../../src/control/optimiser/guesses.ts';
import { designPulse } from '../../../src/index.ts';
import first from '../../fixtures/family-1.json';
import second from '../../fixtures/family-2.json';

test.each([
  [1, first.cases],
  [2, second.cases],
])("98% of family %i are as low as Ipopt's best of 24 starts, and none is 1% higher", (_, cases) => {
  const pairs = cases.map(({ case: given, objective }) => [designPulse(given).objective, objective]);
  expect(pairs.filter(([ours, theirs]) => ours <= theirs + 1e-8).length).toBeGreaterThanOrEqual(
    0.98 * cases.length,
  );
  expect(Math.max(...pairs.map(([ours, theirs]) => ours / theirs))).toBeLessThan(1.01);
});

/** A drive x within ±1, and a detuning z within `bound` if there is one. From |1⟩ without a drift, no pulse beats x = 1, z = 0. */
// prettier-ignore
const qubit = (bound) => ({
  drift: [[0, 0], [0, 0]],
  controls: {
    x: { hamiltonian: [[0, 0.5], [0.5, 0]], bound: 1 },
    ...(bound && { z: { hamiltonian: [[0.5, 0], [0, -0.5]], bound } }),
  },
  initial: 1,
  target: 2,
});

test.each([
  { bound: 500, finalTime: 3.1 },
  { bound: 200, finalTime: 2.9413, steps: 100 },
  { bound: [0, 200], finalTime: 2.9, steps: 60 },
])('a detuning with the bound $bound does not spoil a resonant transfer', ({ bound, ...timing }) => {
  const { fidelity } = designPulse({ system: qubit(bound), ...timing });
  expect(fidelity).toBeCloseTo(Math.sin(timing.finalTime / 2) ** 2, 9);
});

test('at a fixed time, one more control or a wider bound never makes a design worse', () => {
  const random = randomNumbers();
  const superposition = () => [1, [random(), random()]];
  for (let index = 0; index < 8; index++) {
    const drift = [
      [2 * random(), 0],
      [0, 0],
    ];
    const physics = { drift, initial: superposition(), target: superposition(), cost: [index % 2 && 0.3, 0] };
    const finalTime = 1.5 + random();
    const bounds = [undefined, ...[1, 10, 100].map((size) => (index < 4 ? size : [0, size]))];
    const objectives = bounds.map(
      (bound) => designPulse({ system: { ...qubit(bound), ...physics }, finalTime, steps: 80 }).objective,
    );
    const rises = objectives.slice(1).map((objective, i) => objective - objectives[i]);
    expect(Math.max(...rises), `case ${index}: ${objectives}`).toBeLessThan(1e-9);
  }
});
