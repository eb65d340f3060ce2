import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, certifyCost, solveDirect, solveOptimal } from '../../../src/index.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { pulseOf } from '../../../src/base/pulse.ts';
import { between, forAll, logBetween, northern } from '../shooting/support.ts';
import { exactly, expectToHold, references } from './support.ts';

const PAPER_COST = references[0].cost;
const scaled = ({ times, controls }, factor) => ({ times, controls: controls.map((u) => u * factor) });

describe("from the solver's pulse", () => {
  test.each(references)('the interval holds the reference for Δ = $delta from $initial', (reference) => {
    const { delta, initial, cost, singular } = reference;
    const certificate = certifyCost({ delta, initial });
    expectToHold(certificate, cost);
    if (initial[2] < 0)
      return expect(certificate.notes).toEqual([expect.stringMatching(/south of the equator/)]);
    expect(Number(certificate.width)).toBeLessThan(singular ? 2e-6 : 1e-16);
    expect(certificate.notes).toEqual(singular ? [expect.stringMatching(/singular arc/)] : []);
  });

  test("the paper's case has 18 digits", () => {
    const { digits, width } = certifyCost(PAPER);
    expect(digits).toBe(PAPER_COST.slice(0, 20));
    expect(Number(width)).toBeLessThan(1e-17);
  });

  test('other northern optima are narrower than 1e-14, unless they have a singular arc', () =>
    forAll(fc.record({ delta: logBetween(0.05, 10), initial: northern }), 25, (problem) => {
      const { cost, singular } = solveOptimal(problem);
      const { lower, upper, width } = certifyCost(problem);
      expect(Number(lower) <= cost * (1 + 1e-12) && cost * (1 - 1e-12) <= Number(upper)).toBe(true);
      expect(Number(width)).toBeLessThan(singular ? 1e-4 : 1e-14);
    }));

  test.each([1e-4, 1e-5, 1e-7, 1e-10])('a switching near the equator, from (1, −%s, 0), loses little', (x2) =>
    expect(Number(certifyCost({ delta: 10, initial: [1, -x2, 0] }).width)).toBeLessThan(1e-9),
  );

  test('the statement is about decimals: a bound divides exactly, and a start of any length is normalised exactly', () => {
    // 0.3 / 0.03 is 10 as decimals, but not in doubles.
    const { lower, upper } = certifyCost({ delta: 0.3, bound: 0.03, initial: [0, 1e-300, 0] });
    const [least, most, cost] = [lower, upper, PAPER_COST].map((text) => exactly(text).value);
    expect(3n * least <= 100n * cost && 100n * cost <= 3n * most).toBe(true);
    expect(certifyCost({ delta: 10, initial: [3, 0, 4] }).digits).toBe('0.067096648757846086');
  });

  test('a southern start has the lower bound of its mirror image', () => {
    const { lower } = certifyCost({ delta: 10, initial: [0.6, 0, -0.8] });
    expect(references[4].cost.startsWith(lower)).toBe(true);
  });

  test('the target costs exactly 0, and no lower bound near it is negative', () => {
    expect(certifyCost({ delta: 10, initial: [0, 0, 1] })).toMatchObject({
      lower: '0',
      upper: '0',
      notes: [],
    });
    for (const x2 of [1e-5, 1e-12, 1e-300]) {
      const { lower, upper, notes } = certifyCost({ delta: 10, initial: [0, x2, 1] });
      expect([lower, Number(upper) > 0 && Number(upper) < 1e-17]).toEqual(['0', true]);
      expect(notes).toEqual([expect.stringMatching(/near a pole/)]);
    }
  });

  test('near the south pole, where the cost is large, the bound 0 is put down to the mirror image', () => {
    for (const x2 of [0, 1e-6]) {
      const { lower, upper, notes } = certifyCost({ delta: 2, initial: [0, x2, -1] });
      expect([lower, Number(upper) > 1]).toEqual(['0', true]);
      expect(notes.at(-1)).toMatch(/because the start's mirror image is/);
    }
  });

  test('a pulse that leaves the target is not blamed for the bound 0, which is exact', () => {
    const pulse = { times: [0, 0.01], controls: [1] };
    expect(certifyCost({ delta: 2, initial: [0, 0, 1] }, { pulse })).toMatchObject({ lower: '0', notes: [] });
  });

  test('progress rises to 1', () => {
    const heard = [];
    certifyCost({ delta: 2, initial: [0, 1, 0] }, { onProgress: (done) => heard.push(done) });
    expect(heard).toEqual(heard.toSorted((a, b) => a - b));
    expect([heard[0] < 0.1, heard.at(-1)]).toEqual([true, 1]);
  });
});

describe("from someone's pulse", () => {
  test('a spoilt pulse never gives a false bound', () => {
    const noise = fc.array(between(-1, 1), { minLength: 60, maxLength: 60 });
    const cases = fc.constantFrom(
      ...references.filter(({ delta, initial }) => delta <= 10 && initial[2] >= 0),
    );
    const kinds = fc.subarray(['times', 'controls', 'cut'], { minLength: 1 });
    let sharp = 0;
    forAll(
      fc.noBias(fc.tuple(cases, logBetween(1e-11, 0.3), noise, kinds)),
      60,
      ([reference, size, noise, kinds]) => {
        const problem = { delta: reference.delta, initial: reference.initial };
        let { times, controls } = pulseOf(solveOptimal(problem));
        if (kinds.includes('times'))
          times = times.map((t, k) => t * (1 + size * noise[k])).sort((a, b) => a - b);
        if (kinds.includes('controls')) controls = controls.map((u, k) => u + size * noise[30 + k]);
        const steps = kinds.includes('cut')
          ? Math.ceil(controls.length * Math.abs(noise[59]))
          : controls.length;
        const pulse = { times: times.slice(0, steps + 1), controls: controls.slice(0, steps) };
        const certificate = certifyCost(problem, { pulse });
        expectToHold(certificate, reference.cost);
        if (Number(certificate.lower) > 0.999 * Number(reference.cost)) sharp++;
      },
    );
    expect(sharp).toBeGreaterThan(20); // a bound of 0 would pass too
  });

  test('one from a grid, with values inside the bounds, gives a useful interval', () => {
    const grid = { ...PAPER, steps: 400, finalTime: 2.59 };
    const certificate = certifyCost(PAPER, { pulse: { ...grid, ...solveDirect(grid) } });
    expectToHold(certificate, PAPER_COST);
    expect(Number(certificate.width)).toBeLessThan(0.005);
  });

  const optimal = pulseOf(solveOptimal(PAPER));

  test.each([
    [1.001, /clipped/],
    [-1, /−u is used/],
  ])('the optimum times %s is brought back', (factor, note) =>
    expect(certifyCost(PAPER, { pulse: scaled(optimal, factor) })).toMatchObject({
      digits: PAPER_COST.slice(0, 20),
      notes: [expect.stringMatching(note)],
    }),
  );

  test('one that stops early has a lower bound, and no upper one', () => {
    const pulse = { times: optimal.times.slice(0, 4), controls: optimal.controls.slice(0, 3) };
    const certificate = certifyCost(PAPER, { pulse });
    expect(certificate).toMatchObject({
      upper: null,
      width: null,
      notes: [expect.stringMatching(/too far/)],
    });
    expect(Number(certificate.lower)).toBeGreaterThan(0.3);
    expectToHold(certificate, PAPER_COST);
  });

  test('one that does nothing is finished at 3·sin²θ/Δ, if Δ·tan(θ/2) is within the bound', () => {
    const pulse = { times: [0, 0], controls: [0] };
    const upperAt = (delta) => certifyCost({ delta, initial: [0.6, 0, 0.8] }, { pulse }).upper; // tan(θ/2) = 1/3
    expect([2.7, 3.001].map(upperAt)).toEqual(['0.400000000001', null]);
  });

  test('one that dips south says when', () => {
    const pulse = { times: [0, 0.5, 2], controls: [-1, 1] };
    const { lower, notes } = certifyCost({ delta: 0.05, initial: [0, 1, 0.1] }, { pulse });
    expect([lower, notes.join()]).toEqual(['0', expect.stringMatching(/x₃ > 0, which fails at t = 0\.9/)]);
  });

  test.each([
    [{ times: [0, 1e9], controls: [1] }, /too long/],
    [{ times: [0, 1], controls: [NaN] }, /finite/],
    [{ times: [0, 2, 1], controls: [1, -1] }, /time/],
    [
      {
        times: [...Array(200_002).keys()].map((k) => k * 1e-5),
        controls: [...Array(200_001).keys()].map(Math.cos),
      },
      /200001 steps/,
    ],
  ])('a bad one is refused: %#', (pulse, message) => {
    expect(() => certifyCost(PAPER, { pulse })).toThrow(InputError);
    expect(() => certifyCost(PAPER, { pulse })).toThrow(message);
  });
});
