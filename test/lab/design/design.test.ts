import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, checkPulse, designPulse, solveDirect, solveOptimal } from '../../../src/index.ts';
import { checkState } from '../../../src/paper/model/problem.ts';
import { paperSystem } from '../../../src/control/system.ts';
import { caseOf, cases, chain, disguised, iqQubit, probeOf } from './support.ts';

const frozen = (value) =>
  typeof value === 'object' ? Object.freeze((Object.values(value).forEach(frozen), value)) : value;

describe.each(cases)('the case $name', (reference) => {
  const { system, riseTime, driftError, controlError, weight = 1 } = reference.case;

  test("ends at Ipopt's best, and checks to the same numbers", () => {
    const design = designPulse(frozen(reference.case));
    expect(design.converged).toBe(true);
    expect(Math.abs(design.objective - reference.objective)).toBeLessThan(1e-9);
    expect(Math.max(...design.control.map(Math.abs))).toBeLessThanOrEqual(system.bound ?? 1);
    const { cost, fidelity, worstFidelity } = design;
    expect(checkPulse(design)).toMatchObject({ cost, fidelity, worstFidelity });
  });

  test('replays the probe as an ODE solver does', () => {
    const { cost, fidelity } = checkPulse(probeOf(reference.case), {
      system,
      riseTime,
      driftError,
      controlError,
    });
    expect(Math.abs(cost - reference.probe.cost)).toBeLessThan(1e-10);
    expect(Math.abs(fidelity - reference.probe.fidelity)).toBeLessThan(1e-10);
    if (!driftError && !system.decay)
      expect(cost + weight * (1 - fidelity)).toBeCloseTo(reference.probe.objective, 9);
  });
});

test.each(['paper', 'decay', 'chain-4', 'detuned', 'leakage', 'complex-4', 'rise'])(
  'the order and the phases of the levels do not change the objective of %s',
  (name) => {
    const { objective } = cases.find((reference) => reference.name === name);
    for (const seed of name === 'complex-4' ? [1] : [1, 2, 3]) {
      const design = designPulse({ ...caseOf(name), system: disguised(caseOf(name).system, seed) });
      expect(Math.abs(design.objective - objective)).toBeLessThan(1e-9);
    }
  },
);

test("the paper's system agrees with solveDirect, in any unit", () => {
  const coordinate = fc.integer({ min: -9, max: 9 });
  const problems = fc.record({
    delta: fc.integer({ min: 2, max: 20 }),
    initial: fc
      .tuple(coordinate, coordinate, fc.integer({ min: 1, max: 9 }))
      .map((x) => checkState(x, 'initial')),
    bound: fc.constantFrom(1, 2 * Math.PI, 1e6),
    steps: fc.integer({ min: 300, max: 900 }),
  });
  const property = fc.property(problems, ({ initial, bound, steps, ...rest }) => {
    const problem = { delta: rest.delta * bound, initial, bound };
    // With time to spare both arrive, so that their different penalties vanish.
    const finalTime = solveOptimal(problem).finalTime + 0.3 / bound;
    const design = designPulse({ system: paperSystem(problem), finalTime, steps, weight: 1 / bound });
    expect(bound * design.objective).toBeCloseTo(
      bound * solveDirect({ ...problem, finalTime, steps }).objective,
      10,
    );
  });
  fc.assert(property, { seed: 15, numRuns: 20 });
});

test('two levels do what the closed form says', () => {
  const system = {
    drift: [
      [0, 0],
      [0, 0],
    ],
    control: [
      [0, 1],
      [1, 0],
    ],
    cost: [1, 0],
    initial: 1,
    target: 2,
  };
  // Full drive all the way: the population of level 1 is cos²t.
  const short = designPulse({ system, finalTime: 1, steps: 50 });
  expect([short.cost, short.fidelity]).toEqual(
    [0.5 + Math.sin(2) / 4, Math.sin(1) ** 2].map((x) => expect.closeTo(x, 10)),
  );
  expect(short.notes).toEqual([
    expect.stringMatching(/^The target was not reached: the fidelity is 0\.7081\. 29\.2% is left/),
  ]);
  expect(designPulse({ system, finalTime: 3, steps: 3000 })).toMatchObject({
    cost: expect.closeTo(Math.PI / 4, 8),
    notes: [],
  });
});

test.each([
  ['no cost', { cost: [0, 0, 0] }, 1],
  ['a start at the target', { initial: 3 }, 1],
  [
    'no control',
    {
      control: [
        [0, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ],
    },
    0,
  ],
  [
    'a target out of reach',
    {
      control: [
        [0, 1, 0],
        [1, 0, 0],
        [0, 0, 0],
      ],
    },
    0,
  ],
])('it converges with %s', (_, change, fidelity) => {
  for (const hardware of [{}, { riseTime: 0.05 }]) {
    const design = designPulse({
      system: { ...caseOf('paper').system, ...change },
      finalTime: 4,
      steps: 100,
      ...hardware,
    });
    expect(design).toMatchObject({ converged: true, fidelity: expect.closeTo(fidelity, 9) });
    expect(design.notes.join().includes('not reached')).toBe(fidelity === 0);
  }
});

test('eight levels are designed for', () => {
  const design = designPulse({ system: chain([3, 4, 5, 6, 7, 8]), finalTime: 12, steps: 600 });
  expect(design.converged).toBe(true);
  expect(design.fidelity).toBeGreaterThan(0.99);
});

describe('hardware', () => {
  test('a longer pulse is at least as good, where plain starts fall into a trap', () => {
    const objectives = [6, 8, 10].map(
      (finalTime) => designPulse({ ...caseOf('robust'), finalTime, steps: 25 * finalTime }).objective,
    );
    expect(objectives).toEqual(objectives.toSorted((a, b) => b - a));
    expect(objectives[0]).toBeCloseTo(1.60899199615, 9);
  });

  test('the optimum is fragile, and the robust pulse is not', () => {
    const optimum = solveOptimal({ delta: 10, initial: [0, 1, 0] });
    expect(checkPulse(optimum, { driftError: 0.02 }).worstFidelity).toBeCloseTo(0.904, 3);
    expect(checkPulse(optimum, { riseTime: 0.0628 }).fidelity).toBeCloseTo(0.92, 2);
    expect(designPulse(caseOf('robust'))).toMatchObject({
      worstFidelity: expect.closeTo(0.989, 3),
      cost: expect.closeTo(0.895, 3),
    });
  });

  test("the filter keeps a pulse's area, and a dip between the members is found", () => {
    // Two levels: the fidelity is sin² of the area, whatever the shape. An area of 5π/2 ± 40% is full at all three members.
    const system = {
      drift: [
        [0, 0],
        [0, 0],
      ],
      control: [
        [0, 1],
        [1, 0],
      ],
      initial: 1,
      target: 2,
    };
    const pulse = { times: [0, 2.5 * Math.PI], controls: [1] };
    for (const riseTime of [1e-9, 0.01, 1]) {
      const { fidelity, worstFidelity, warnings } = checkPulse(pulse, {
        system,
        riseTime,
        controlError: 0.4,
      });
      expect([fidelity, worstFidelity]).toEqual([expect.closeTo(1, 12), expect.closeTo(0, 12)]);
      expect(warnings).toEqual([
        expect.stringMatching(/is 1\.0000 at worst .* falls to 0\.0000 at a control error of -?20%/),
      ]);
    }
    const narrow = checkPulse(pulse, { system, controlError: 0.01 });
    expect(narrow).toMatchObject({
      worstFidelity: expect.closeTo(Math.cos(0.025 * Math.PI) ** 2, 12),
      warnings: [],
    });
  });

  test('a design that is good only without the error says so', () => {
    const { fidelity, worstFidelity, notes } = designPulse({
      ...caseOf('paper'),
      finalTime: 3,
      steps: 100,
      controlError: 0.3,
      weight: 10,
    });
    expect([fidelity > 0.99, worstFidelity < 0.8]).toEqual([true, true]);
    expect(notes).toEqual([expect.stringContaining(`falls to ${worstFidelity.toFixed(3).slice(0, 4)}`)]);
  });

  test('a misspelt key, and a system in place of the recorded Δ, earn a warning', () => {
    const optimum = solveOptimal({ delta: 10, initial: [0, 1, 0] });
    expect(checkPulse(optimum, { rise_time: 0.1 }).warnings).toEqual([
      expect.stringContaining('did you mean riseTime'),
    ]);
    expect(checkPulse(optimum, { system: caseOf('paper').system }).warnings).toEqual([]);
    expect(checkPulse(optimum, { system: caseOf('detuned').system }).warnings).toContain(
      'system replaces the Δ and the bound that the pulse records',
    );
  });

  test('a very short rise time changes next to nothing', () => {
    const ideal = { ...caseOf('paper'), steps: 100 };
    expect(designPulse({ ...ideal, riseTime: 1e-7 }).objective).toBeCloseTo(designPulse(ideal).objective, 6);
  });
});

test('progress is reported, and a design does not depend on those before it', () => {
  const heard = [];
  const first = designPulse(caseOf('chain-4'), { onProgress: ({ steps }) => heard.push(steps) });
  expect([heard[0] < 400, heard.at(-1)]).toEqual([true, 400]);
  designPulse(caseOf('rise'));
  expect(designPulse(caseOf('chain-4'))).toEqual(first);
});

test.each([
  [{ finaltime: 3 }, 'unknown key "finaltime"; did you mean "finalTime"'],
  [{ system: undefined }, 'system must be a mapping'],
  [{ finalTime: 0 }, 'finalTime'],
  [{ steps: 1e6 + 1 }, 'steps'],
  [{ weight: -1 }, 'weight'],
  [{ riseTime: -0.1 }, 'riseTime must be a time that is not negative'],
  [{ driftError: 1 }, 'driftError must be a fraction'],
  [{ controlError: -0.01 }, 'controlError'],
  [{ riseTime: 1000 }, 'the rise time is too long'],
  [{ finalTime: 1e5, steps: 10 }, 'at least 5000 steps'],
  [{ finalTime: 1e9 }, 'radians'],
  [{ finalTime: 1500, steps: undefined }, "in the inverse of the frequencies' unit"],
  [{ steps: 1e6, riseTime: 0.1, driftError: 0.1, controlError: 0.1 }, 'the problem is too large'],
])('%j is refused', (change, message) => {
  const attempt = () => designPulse({ ...caseOf('paper'), ...change });
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

test('a design whose derivatives would fill the memory is refused', () => {
  const { hamiltonian } = iqQubit(1).controls.I;
  const controls = { ...iqQubit(1).controls, a: { hamiltonian }, b: { hamiltonian } };
  const given = { system: { ...iqQubit(1), controls }, finalTime: 3, steps: 900_000, riseTime: 0.1 };
  expect(() => designPulse(given)).toThrow('about 1.4 times the limit on work or memory');
});

test('the fading end of a design adds no switchings as the steps get finer', () => {
  const countOn = (steps) => checkPulse(designPulse({ ...caseOf('paper'), finalTime: 3, steps })).switchings;
  for (const steps of [400, 3000]) expect(countOn(steps)).toSatisfy((count) => count > 10 && count < 20);
});
