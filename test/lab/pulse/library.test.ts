import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { $ } from 'zx';
import {
  InputError,
  checkPulse,
  readPulse,
  solveDirect,
  solveOptimal,
  solveWithSwitchings,
  statesAlong,
} from '../../../src/index.ts';
import { describeCheck } from '../../../src/lab/pulse/describe.ts';
import { pulseOf, uniformPulse } from '../../../src/base/pulse.ts';
import { pulseCsv } from '../../../src/lab/pulse/write.ts';
import { root } from '../../support/command.ts';
import { blocksOf } from '../../support/docs.ts';

const problem = { delta: 12, initial: [1, 0, 0], bound: 2 };
const optimum = solveOptimal(problem);
const expectClose = (actual, expected, digits) =>
  expected.forEach((x, i) => expect(actual[i]).toBeCloseTo(x, digits));

describe('checkPulse', () => {
  test('gives one answer for text, bytes, a solution and what readPulse made of them', () => {
    const text = pulseCsv(pulseOf(optimum), problem);
    const bytes = new TextEncoder().encode(text);
    for (const source of [text, bytes, bytes.buffer, optimum, readPulse(text)]) {
      const answer = checkPulse(source);
      expect(answer).toMatchObject({ ...problem, finalTime: optimum.finalTime, warnings: [] });
      expect(answer.cost).toBeCloseTo(optimum.cost, 13);
    }
  });

  test("confirms the other solvers' answers", () => {
    const budget = solveWithSwitchings({ delta: 10, initial: [0, 1, 0], switchings: 9 });
    expect(checkPulse(budget).excess).toBeCloseTo(budget.excess, 13);
    const grid = { ...problem, finalTime: 1, steps: 30 };
    const direct = solveDirect(grid);
    expect(checkPulse(direct, grid).cost).toBeCloseTo(direct.cost, 13);
    expect(() => checkPulse(direct)).toThrow(/give finalTime/);
  });

  test('replays a Δ for which no optimum is known', () => {
    const answer = checkPulse(pulseCsv(uniformPulse([0], 0.05), { delta: 2000, initial: [0, 1, 0] }));
    expect(answer.cost).toBeCloseTo(0.025 - Math.sin(200) / 8000, 13);
    expect(answer).toMatchObject({ optimalCost: null, warnings: [expect.stringMatching(/no optimum/)] });
  });

  test('gives the fidelity under decay, which with the loss accounts for a pulse that arrives', () => {
    const answer = checkPulse(optimum, { decay: 0.01 });
    expect(answer.fidelity).toBeCloseTo(1, 12);
    expect(answer.decay.fidelity).toBeLessThan(0.999);
    expect(answer.decay.fidelity + answer.decay.lost).toBeCloseTo(1, 4);
    expect(describeCheck(answer).join('\n')).toMatch(/^fidelity +0\.99\d+ under decay \(1 without\)/m);
  });

  test('calls the cost from a southern start the best found', () => {
    const answer = checkPulse('0,1\n1,0', { initial: [0, 0.8, -0.6] });
    expect(describeCheck(answer).join('\n')).toMatch(answer.guaranteed ? /^$/ : /^best cost found/m);
  });

  test("names the options as its caller does, and by default by the library's keys", () => {
    expect(() => checkPulse('1\n-1')).toThrow(/give finalTime$/);
    expect(() => checkPulse('1\n-1', { names: { finalTime: 'the length' } })).toThrow(/give the length$/);
  });

  test.each([
    [undefined, /must be an object/],
    [[1, -1], /must be a file's text or bytes/],
    [{ times: [0, 1, 2], controls: [1, NaN] }, /controls\[1\] must be a finite number/],
    [{ times: [0, 1, 2], controls: [1] }, /3 times for 1 controls/],
    [{ times: [0, 2, 1], controls: [1, 1] }, /the time goes backward/],
    [{ times: [0, 1], controls: [1], delta: 'ten' }, /delta must be a number/],
    [{ switchings: [null] }, /switchings\[0\] must be an object/],
  ])('refuses %j', (source, message) => {
    expect(() => checkPulse(source)).toThrow(InputError);
    expect(() => checkPulse(source)).toThrow(message);
  });
});

describe('statesAlong', () => {
  test("passes through a solution's switchings, in the order asked for", () => {
    const switchings = optimum.switchings.slice(0, 8).toReversed();
    const states = statesAlong(optimum, [optimum.finalTime, ...switchings.map(({ time }) => time), 0]);
    expectClose(states[0].populations, [0, 0, 1], 12);
    switchings.forEach(({ state }, k) => expectClose(states[k + 1].state, state, 11));
    expect(states.at(-1)).toEqual({ time: 0, state: [1, 0, 0], populations: [1, 0, 0] });
  });

  test('gives the damped Rabi oscillation of |1⟩ and |2⟩ when the control is off', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(between(1, 5), between(0, 2), between(0, 3), (delta, decay, time) => {
      const pulse = uniformPulse([0, 0, 0, 0], 3);
      const [{ populations }] = statesAlong(pulse, [time], { delta, initial: [0, 1, 0], decay });
      const frequency = Math.sqrt(delta ** 2 - decay ** 2 / 16);
      const amplitude = (delta / frequency) * Math.sin(frequency * time) * Math.exp((-decay * time) / 4);
      expect(populations[0]).toBeCloseTo(amplitude ** 2, 12);
    });
    fc.assert(property, { seed: 4, numRuns: 50 });
  });

  test('assumes no setting, and no motion past the end', () => {
    expect(() => statesAlong(uniformPulse([1], 1), [0.5])).toThrow(/give delta and initial/);
    expect(() => statesAlong(optimum, [0, 100])).toThrow(/times\[1\] must be a number from 0 to/);
  });
});

test("the manual's program prints the loss that it states", async () => {
  const input = blocksOf('docs/reference/pulses.md', 'js').find((code) => code.includes('statesAlong'));
  const { stdout } = await $({ cwd: root, input, quiet: true })`${process.execPath} --input-type=module`;
  expect(stdout).toContain(/\/\/ ([\d.]+)…/.exec(input)[1]);
});
