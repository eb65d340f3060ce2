import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solveDirect } from '../../../src/paper/direct/solve.ts';
import { solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { finalStateOf, replay } from '../../../src/paper/model/three-level.ts';
import { describeCheck } from '../../../src/lab/pulse/describe.ts';
import { pulseOf, uniformPulse } from '../../../src/base/pulse.ts';
import { pulseCsv } from '../../../src/lab/pulse/write.ts';
import { bocopText, check, stepsOf, table } from './support.ts';

const optimum = solveOptimal(PAPER);
const OPTIMAL_CSV = pulseCsv(pulseOf(optimum), PAPER);
const IPOPT = readFileSync(new URL('../../../docs/guides/ipopt.csv', import.meta.url));

describe('the answer', () => {
  test("has the true cost and distance of another solver's pulse, as an independent replay found them", () => {
    const answer = check(IPOPT);
    expect(answer.cost).toBeCloseTo(0.622091799672, 11);
    expect(answer.distance).toBeCloseTo(0.0895084, 7);
    expect(answer).toMatchObject({ samples: 'edges', steps: 100, finalTime: 2.59, breach: 0, warnings: [] });
    expect(answer.excess).toBe(answer.cost - optimum.cost);
    expect(answer.fidelity).toBe(answer.finalState[2] ** 2);
  });

  test('finds no fault with the optimum', () => {
    const answer = check(OPTIMAL_CSV);
    expect(answer.cost).toBeCloseTo(optimum.cost, 13);
    expect(answer.distance).toBeLessThan(1e-8);
    expect(answer).toMatchObject({ switchings: optimum.switchings.length, belowOptimum: null, warnings: [] });
  });

  test('says why a cost is below the optimum', () => {
    expect(check('t,u\n0,1\n0.1,0').belowOptimum).toMatch(/only because the pulse misses the target$/);
    const strong = solveOptimal({ ...PAPER, delta: 5 });
    const { times, controls } = pulseOf(strong);
    const answer = check(table(Array.from(times, (t, k) => [t / 2, 2 * (controls[k] ?? 0)])));
    expect(answer.belowOptimum).toMatch(/only because the pulse exceeds the bound$/);
    expect(answer).toMatchObject({
      peak: 2,
      breach: 1,
      warnings: [expect.stringMatching(/exceeds the bound 1/)],
    });
  });

  test('takes −|3⟩ as the target up to phase', () => {
    const { times, controls } = pulseOf(optimum);
    const answer = check(pulseCsv({ times, controls: Array.from(controls, (u) => -u) }, PAPER));
    expect(answer.upToPhase).toBe(true);
    expect(answer.distance).toBeCloseTo(2, 12);
    expect(answer.fidelity).toBeCloseTo(1, 12);
    expect(answer.excess).toBeCloseTo(0, 12);
    expect(describeCheck(answer).join('\n')).toMatch(/target up to phase/);
  });

  test('counts changes of sign, past zeros and steps of no length', () => {
    expect(check('t,u\n0,1\n1,0\n2,0.5\n3,-1\n3,1\n4,0\n5,-1\n6,1').switchings).toBe(1);
  });
});

describe('the setting', () => {
  const recorded = `# delta = 6\n"# initial = 1,0,0",\n# bound: 2,5;\nt,u\n0,1\n1,0`;

  test('comes from the options, else the file, else the paper', () => {
    expect(check(recorded)).toMatchObject({ delta: 6, initial: [1, 0, 0], bound: 2.5 });
    expect(check(recorded, { delta: 7 })).toMatchObject({
      delta: 7,
      sources: { delta: 'option', initial: 'file', bound: 'file' },
      warnings: [expect.stringMatching(/delta 7 replaces the file's delta = 6/)],
    });
    expect(describeCheck(check(IPOPT)).join('\n')).toMatch(/Δ +10 \(assumed by default\)/);
  });

  test.each([
    ['# delta = ten', /line 1: delta must be a number/],
    ['# initial = 0 0 0', /line 1: initial is zero/],
    ['# bound = -1', /line 1: bound must be/],
    ['# delta = 1\n# delta = 2', /line 2: delta is recorded twice/],
  ])('%j is refused', (comment, message) => expect(() => check(`${comment}\n0,1\n1,0`)).toThrow(message));

  test('and every digit of a pulse survive the trip through CSV', () => {
    const control = fc.double({ min: -1, max: 1, noNaN: true }).map((u) => u + 0);
    const length = fc.double({ min: 1e-9, max: 10, noNaN: true });
    const property = fc.property(fc.array(control, { minLength: 1 }), length, (controls, finalTime) => {
      const pulse = uniformPulse(controls, finalTime);
      expect(stepsOf(pulseCsv(pulse, PAPER))).toEqual({ times: Array.from(pulse.times), controls });
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });
});

describe('what a row means', () => {
  const [steps, finalTime] = [100, 2.59];
  const h = finalTime / steps;
  const { control, cost } = solveDirect({ ...PAPER, finalTime, steps });
  const means = [control[0], ...control.slice(1).map((u, k) => (u + control[k]) / 2), control.at(-1)];
  const files = {
    starts: table(
      control.map((u, k) => [k * h, u]),
      '\t',
    ),
    midpoints: table(
      control.map((u, k) => [(k + 0.5) * h, u]),
      ' ',
    ),
    averaged: table(
      means.map((u, k) => [k * h, u]),
      ' ',
    ),
  };

  test.each(Object.keys(files))('%s gives the pulse back', (samples) => {
    const answer = check(files[samples], { samples });
    expect(answer).toMatchObject({ samples, steps, warnings: [] });
    expect(answer.finalTime).toBeCloseTo(finalTime, 12);
    expect(answer.cost).toBeCloseTo(cost, 10);
  });

  test('midpoints are recognised by their first time', () =>
    expect(check(files.midpoints).samples).toBe('midpoints'));

  test.each(['starts', 'averaged'])('%s, read as edges, earns a warning that names the flag', (samples) => {
    expect(check(files[samples]).warnings[0]).toContain(`samples ${samples}`);
  });

  test('unequal steps are read where the rows fix them, and refused where not', () => {
    const text = 't,u\n0.5,1\n2,-1\n3.25,0.5';
    expect(stepsOf(text, { samples: 'midpoints' }).times).toEqual([0, 1, 3, 3.5]);
    expect(() => check(text, { samples: 'starts' })).toThrow(/give finalTime/);
    expect(stepsOf('0,1\n1,-1\n3,0', { samples: 'starts', finalTime: 4 }).times).toEqual([0, 1, 3, 4]);
    expect(() => check('2,1\n3,-1\n9,0', { samples: 'midpoints' })).toThrow(/not the middles/);
  });

  test("the replay agrees with Rodrigues' formula, by which the readings are compared", () => {
    const initial = [0.48, 0.6, -0.64];
    const answer = check(uniformPulse(control, finalTime), { delta: 3, initial });
    expect(answer.cost).toBeCloseTo(replay(initial, 3, control, () => h).cost, 13);
    finalStateOf(initial, 3, control, () => h).forEach((x, i) =>
      expect(answer.finalState[i]).toBeCloseTo(x, 13),
    );
  });

  test('values that are not means earn a warning', () => {
    expect(check(IPOPT, { samples: 'averaged' }).warnings[0]).toMatch(/not means of steps/);
  });

  test('a final time that contradicts the rows is refused', () => {
    expect(() => check(files.starts, { finalTime })).toThrow(/lasts 2.5641.*samples starts/);
  });

  test('a linear pulse is the limit of ever finer steps', () => {
    const ramp = (t) => (t < 1 ? 2 * t - 1 : 2.5 - 1.5 * t);
    const staircase = (n) =>
      replay(
        [0, 1, 0],
        10,
        Array.from({ length: n }, (_, k) => ramp((2 * (k + 0.5)) / n)),
        () => 2 / n,
      );
    const [coarse, fine] = [staircase(10_000), staircase(20_000)];
    const answer = check('t,u\n0,-1\n1,1\n2,-0.5', { samples: 'linear' });
    expect(answer).toMatchObject({ steps: 2, switchings: 2, peak: 1 });
    expect(answer.cost).toBeCloseTo((4 * fine.cost - coarse.cost) / 3, 10);
    answer.finalState.forEach((x, i) => expect(x).toBeCloseTo((4 * fine.state[i] - coarse.state[i]) / 3, 10));
  });
});

describe('a BOCOP solution', () => {
  const pulse = { times: [0, 0.5, 1], controls: [1.00000001, -0.5] };

  test('gives the average control on the steps, unclipped', () => {
    expect(stepsOf(bocopText(pulse))).toEqual(pulse);
    const answer = check(bocopText(pulse).replaceAll('\n', '\r\n'));
    expect(answer).toMatchObject({ solver: { status: 0, objective: 0.5 }, warnings: [] });
    expect(answer.breach).toBeCloseTo(1e-8, 14);
  });

  test('earns a warning if the solver failed', () => {
    expect(check(bocopText({ ...pulse, status: 11 })).warnings).toEqual([
      expect.stringMatching(/failed.*status 11/),
    ]);
  });

  test('with a free final time is stretched to it', () => {
    const text = bocopText({ ...pulse, parameters: [3] });
    expect(check(text).warnings[0]).toMatch(/finalTime/);
    expect(stepsOf(text, { finalTime: 3 }).times).toEqual([0, 1.5, 3]);
  });

  test.each([
    [(text) => text.replace(/-0.5\n$/, ''), /1 controls for 3 times/],
    [(text) => text.replace(/# Average[^]*/, ''), /no section "Average control on steps 0"/],
    [(text) => text.replace(/-0.5\n$/, '-nan\n'), /line \d+: "-nan"/],
    [(text) => `${text}\n# Average control on steps 1\n0\n0\n`, /several controls/],
  ])('is refused when damaged (%#)', (damage, message) =>
    expect(() => check(damage(bocopText(pulse)))).toThrow(message),
  );
});
