// The least time and the worst fidelity, on references and on seeded families with a drift and superpositions.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPulse, designPulse } from '../../../src/index.ts';
import { cases } from '../../fixtures/least-time.json';
import { detunedQubit, iqQubit } from './support.ts';

const least = (given) => designPulse({ finalTime: 'least', fidelity: 0.99, ...given });

test.each(cases)('$name takes no longer than a fine scan found', ({ case: given, finalTime }) => {
  const design = designPulse(given);
  expect([design.converged, checkPulse(design).fidelity >= given.fidelity]).toEqual([true, true]);
  expect(design.finalTime / finalTime).toBeLessThan(1.0001);
});

test('a goal is met with both errors at once', () => {
  const design = least({ system: iqQubit(1.5), steps: 60, driftError: 0.1, controlError: 0.1 });
  expect([design.converged, checkPulse(design).worstFidelity]).toEqual([true, expect.closeTo(0.99, 4)]);
  for (const drift of [0.9, 0.95, 1, 1.05, 1.1])
    for (const control of [0.9, 0.95, 1, 1.05, 1.1]) {
      const [I, Q] = [design.controls.I, design.controls.Q].map((list) => list.map((u) => control * u));
      const times = Array.from({ length: 61 }, (_, k) => (design.finalTime * k) / 60);
      const { fidelity } = checkPulse({ times, controls: { I, Q } }, { system: iqQubit(1.5 * drift) });
      expect(fidelity).toBeGreaterThanOrEqual(0.99);
    }
});

const hundredths = (min, max) => fc.integer({ min, max, noBias: true }).map((n) => n / 100);
const state = fc.tuple(hundredths(20, 100), fc.tuple(hundredths(-100, 100), hundredths(-100, 100)));
const qubits = fc
  .tuple(hundredths(50, 500), state, state)
  .filter(
    (one) => checkPulse({ times: [0, 1e-9], controls: [0] }, { system: detunedQubit(...one) }).fidelity < 0.9,
  );

test.each([
  ['ideal hardware', { steps: 60 }],
  ['a ramp', { steps: 60, ramp: 0.5 }],
  ['a filter', { steps: 30, riseTime: 0.2 }],
  ['a sample period', { samplePeriod: 0.06 }],
  ['decay', { steps: 60 }, { decay: [0, 0.003] }],
])('with %s, no fixed time on a fine scan beats the least time', (_, hardware, more = {}) => {
  const property = fc.property(qubits, (qubit) => {
    const given = { system: { ...detunedQubit(...qubit), ...more }, ...hardware };
    const { finalTime, steps, converged } = least(given);
    const scan = Array.from(
      { length: steps - 1 },
      (_, k) => designPulse({ ...given, finalTime: (finalTime * (k + 1)) / steps }).fidelity,
    );
    expect([converged, Math.max(...scan) < 0.99]).toEqual([true, true]);
  });
  fc.assert(property, { seed: 28, numRuns: 4 });
});

test('a wider bound, or one more control, never makes an answer worse', () => {
  const property = fc.property(qubits, hundredths(110, 400), (qubit, bound) => {
    const [plain, ...freer] = [
      detunedQubit(...qubit),
      { ...detunedQubit(...qubit), bound },
      iqQubit(...qubit),
    ].map((system) => ({ system: { ...system, cost: [0, 1] }, steps: 60 }));
    const { finalTime } = least(plain);
    const costOf = (given) => designPulse({ ...given, finalTime: 1.02 * finalTime, weight: 10 }).objective;
    for (const given of freer) {
      expect(least(given).finalTime / finalTime).toBeLessThan(1 + 1e-6);
      expect(costOf(given) / costOf(plain)).toBeLessThan(1 + 1e-6);
    }
  });
  fc.assert(property, { seed: 28, numRuns: 15 });
});

// Only x changes the populations, so the shortest pulse is a plain rotation.
test.each([
  [1, {}],
  [200, {}],
  [500, {}],
  [3400, {}],
  [1e18, { steps: 20 }],
  [[-1, 1e6], { steps: 20 }],
])('a bound of %j on z leaves the least time that of x alone, with %j', (bound, grid) => {
  const controls = { x: iqQubit(0).controls.I, z: { hamiltonian: '[0.5 0; 0 -0.5]', bound } };
  const design = designPulse({
    system: { ...iqQubit(0), controls },
    fidelity: 0.99,
    finalTime: 'least',
    ...grid,
  });
  expect(design.finalTime).toBeCloseTo(2 * Math.asin(Math.sqrt(0.99)), 5);
  expect([design.converged, design.notes]).toEqual([true, []]);
});
