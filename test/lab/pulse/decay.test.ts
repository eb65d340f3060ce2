import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPulse, solveOptimal, statesAlong } from '../../../src/index.ts';
import { describeCheck } from '../../../src/lab/pulse/describe.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';

const optimum = solveOptimal(PAPER);
const lost = (decay) => checkPulse(optimum, { decay }).decay.lost;

test("the paper's optimum loses the populations that an independent integration found", () => {
  expect(lost(0.01)).toBeCloseTo(0.0061432460495, 12);
  expect(lost(0.1)).toBeCloseTo(0.05911157886, 11);
});

test('a slow decay loses γ times the cost, to full relative precision', () => {
  expect(lost(0)).toBe(0);
  expect(lost(1e-15) / 1e-15).toBeCloseTo(optimum.cost, 12);
});

test('a decay too stiff to integrate is refused', () =>
  expect(() => lost(1e12)).toThrow(/would turn by more/));

/** The complex equation iψ̇ = Hψ by Runge and Kutta's method, on ψ = [Re c₁, Re c₂, Re c₃, Im c₁, Im c₂, Im c₃]. */
function integrate(psi, delta, u, rate, duration, steps = 2000) {
  const slope = ([a1, a2, a3, b1, b2, b3]) => [
    delta * b2 - (rate / 2) * a1,
    delta * b1 + u * b3,
    u * b2,
    -delta * a2 - (rate / 2) * b1,
    -delta * a1 - u * a3,
    -u * a2,
  ];
  const h = duration / steps;
  for (let n = 0; n < steps; n++) {
    const ahead = (k, part) => slope(psi.map((x, i) => x + part * h * k[i]));
    const k1 = slope(psi);
    const k2 = ahead(k1, 0.5);
    const k3 = ahead(k2, 0.5);
    const k4 = ahead(k3, 1);
    psi = psi.map((x, i) => x + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
  }
  return psi;
}

test('the real form is the complex equation for ψ = (x₁, −ix₂, −x₃)', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(0.1, 5), between(-1, 1), between(0, 20), (delta, u, rate) => {
    const psi = integrate([0.48, 0, -0.64, 0, -0.6, 0], delta, u, rate, 1);
    const pulse = { times: [0, 1], controls: [u], delta, initial: [0.48, 0.6, 0.64] };
    const [{ state }] = statesAlong(pulse, [1], { decay: rate });
    const lost = checkPulse(pulse, { decay: rate, riseTime: 0 }).populationLost;
    [psi[0], -psi[4], -psi[2]].forEach((x, i) => expect(state[i]).toBeCloseTo(x, 9));
    expect(lost).toBeCloseTo(1 - Math.hypot(...psi) ** 2, 9);
  });
  fc.assert(property, { seed: 3, numRuns: 20 });
});

test('a rise time of 0 changes the meaning of cost, but of no other field and of no label', () => {
  const [ideal, onHardware] = [{}, { riseTime: 0 }].map((more) =>
    checkPulse(optimum, { decay: 0.1, ...more }),
  );
  expect([ideal.cost, onHardware.cost]).toEqual([ideal.costWithoutDecay, ideal.populationLost]);
  for (const answer of [ideal, onHardware]) {
    expect(answer).toMatchObject({
      costWithoutDecay: expect.closeTo(optimum.cost, 13),
      fidelityWithoutDecay: expect.closeTo(1, 13),
      populationLost: expect.closeTo(0.05911157886, 11),
    });
  }
  const lines = (answer) => describeCheck(answer).filter((line) => /^(cost|fidelity|population)/.test(line));
  const [cost, ...others] = lines(ideal);
  expect(cost).toMatch(/^cost +0\.617000596085$/);
  expect(lines(onHardware)).toEqual([`${cost} (∫x₁² dt, without decay)`, ...others]);
});
