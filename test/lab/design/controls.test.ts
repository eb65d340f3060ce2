// Designs with several controls, one-sided bounds and ramps.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkPulse, designPulse } from '../../../src/index.ts';
import { cases } from '../../fixtures/controls.json';
import { caseOf } from './support.ts';

test.each(cases.filter((one) => 'objective' in one))(
  "$name is as low as Ipopt's best, within its bounds, and checks to the same numbers",
  ({ case: given, objective }) => {
    const { system, finalTime, steps, ramp = 0 } = given;
    const design = designPulse(given);
    expect(design.converged).toBe(true);
    expect(design.objective - objective).toBeLessThan(1e-8);
    const { cost, fidelity, worstFidelity } = design;
    expect(checkPulse(design)).toMatchObject({ cost, fidelity, worstFidelity });

    const envelope = (k) => {
      const distance = ((Math.min(k, steps - 1 - k) + 0.5) * finalTime) / steps;
      return Math.sin((Math.PI / 2) * Math.min(1, distance / ramp)) ** 2;
    };
    for (const [name, { bound = 1 }] of Object.entries(system.controls ?? { control: system })) {
      const [low, high] = Array.isArray(bound) ? bound : [-bound, bound];
      const commands = design.controls?.[name] ?? design.control;
      const breaches = commands.map((u, k) => Math.max(low * envelope(k) - u, u - high * envelope(k)));
      expect([commands.length, Math.max(...breaches) < 1e-15]).toEqual([steps, true]);
    }
  },
);

test('STIRAP comes out in the counter-intuitive order', () => {
  const { pump, stokes } = designPulse(cases.find(({ name }) => name === 'stirap').case).controls;
  const centre = (u) => u.reduce((sum, value, k) => sum + k * value, 0) / u.reduce((a, b) => a + b);
  expect(centre(stokes)).toBeLessThan(0.9 * centre(pump));
});

test('an I/Q drive whirls on fine steps, for next to no gain, and a note says so', () => {
  const given = cases.find(({ name }) => name === 'transmon').case;
  const [coarse, fine] = [given.steps, 400].map((steps) => designPulse({ ...given, steps }));
  expect([coarse.notes, fine.notes]).toEqual([[], [expect.stringContaining('jump back and forth')]]);
  expect(fine.objective / coarse.objective).toBeCloseTo(0.999, 2);
});

describe('seeded systems', () => {
  const tenths = (min, max) => fc.integer({ min, max, noBias: true }).map((n) => n / 10);
  const link = (a, b) =>
    [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number((i === a && j === b) || (i === b && j === a))));
  const lambdas = fc
    .tuple(tenths(-10, 10), tenths(7, 15), tenths(7, 15), tenths(2, 10), tenths(40, 70), tenths(0, 10))
    .map(([detuning, pump, stokes, decay, finalTime, ramp]) => ({
      system: {
        drift: link(1, 1).map((row) => row.map((entry) => detuning * entry)),
        controls: {
          pump: { hamiltonian: link(0, 1), bound: [0, pump] },
          stokes: { hamiltonian: link(1, 2), bound: [-stokes / 2, stokes] },
        },
        decay: [0, decay, 0],
        initial: 1,
        target: 3,
      },
      finalTime,
      ramp,
      steps: 30,
    }));

  test('keep their objective with the controls in another order, and with one more that does nothing', () => {
    const property = fc.property(lambdas, (given) => {
      const { pump, stokes } = given.system.controls;
      const idle = { hamiltonian: link(-1, -1), bound: [0, 2] };
      const [plain, ...others] = [
        { pump, stokes },
        { stokes, pump },
        { pump, idle, stokes },
      ].map((controls) => designPulse({ ...given, system: { ...given.system, controls } }).objective);
      expect(others).toEqual(others.map(() => expect.closeTo(plain, 9)));
    });
    fc.assert(property, { seed: 22, numRuns: 6 });
  });

  test('give the same with one entry in `controls` as with `control`', () => {
    const problems = fc.tuple(fc.constantFrom('paper', 'detuned', 'leakage'), tenths(5, 15), tenths(0, 5));
    const property = fc.property(problems, ([name, bound, ramp]) => {
      const { system, finalTime } = caseOf(name);
      const { control: hamiltonian, ...rest } = { ...system, bound: undefined };
      const [single, named] = [
        { ...system, bound },
        { ...rest, controls: { u: { hamiltonian, bound } } },
      ].map((one) => designPulse({ system: one, finalTime, ramp, steps: 80 }));
      expect(named.objective).toBeCloseTo(single.objective, 10);
      expect([named.controls.u.length, 'control' in named, 'controls' in single]).toEqual([80, false, false]);
    });
    fc.assert(property, { seed: 22, numRuns: 6 });
  });
});
