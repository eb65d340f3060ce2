import { describe, expect, test } from 'vitest';
import {
  InputError,
  checkPulse,
  designPulse,
  solveOptimal,
  solveSystem,
  statesAlong,
} from '../../../src/index.ts';
import { Flow } from '../../../src/paper/chain/flow.ts';
import { piecesOf } from '../../../src/paper/chain/guess.ts';
import { newton } from '../../../src/paper/chain/newton.ts';
import { findExtremal } from '../../../src/paper/chain/search.ts';
import { byNewton, solveChain } from '../../../src/paper/chain/solve.ts';
import { FAULTS, unmetCondition } from '../../../src/paper/chain/theorem.ts';
import { cases } from '../../fixtures/chains.json';
import { chain, disguised } from '../../lab/design/support.ts';
import { expectNear } from '../shooting/support.ts';

const expectRelative = (actual, expected, tolerance) => expectNear(actual / expected, 1, tolerance);
const systemNamed = (name) => cases.find((reference) => reference.name === name).system;

test.each(cases)('$name has the multi-precision answer', (reference) => {
  const solution = solveSystem(reference.system);
  const { order, firstControl } = reference;
  expect(solution).toMatchObject({ order, firstControl, guaranteed: true });
  for (const key of ['cost', 'fidelity', 'finalTime'])
    expectRelative(solution[key], Number(reference[key]), 1e-12);
  reference.switchingTimes.forEach((time, n) =>
    expectRelative(solution.switchings[n].time, Number(time), 1e-11),
  );
  const shortest = solution.switchings.at(-1).timeToGo * reference.system.bound;
  expect([shortest >= 1e-9, shortest / solution.ratio < 1e-9]).toEqual([true, true]);
});

test.each([
  [10, [0, 1, 0]],
  [6, [0.6, 0, 0.8]],
  [2, [1, 0, 0]],
  [0.3, [0, -0.6, 0.8]],
])("the paper's atom at Δ = %d from %j has the shooting's answer by the new method too", (delta, initial) => {
  const found = byNewton({ couplings: [delta], decay: 0, start: initial }, designPulse);
  const shot = solveOptimal({ delta, initial });
  expect([found.guaranteed, found.switchings.length]).toEqual([true, shot.switchings.length]);
  for (const key of ['cost', 'finalTime']) expectRelative(found[key], shot[key], 1e-12);
  shot.switchings.forEach(({ time }, n) => expectRelative(found.switchings[n].time, time, 1e-12));
});

test('the atom without decay may have a singular arc, in any unit', () => {
  const system = { ...chain([3]), bound: 3, cost: [5, 0, 0], initial: 1 };
  const [found, shot] = [solveSystem(system), solveOptimal({ delta: 3, bound: 3, initial: [1, 0, 0] })];
  expect([found.firstControl, found.switchings[0].controlAfter, found.guaranteed]).toEqual([0, 3, true]);
  expectRelative(found.cost, 5 * shot.cost, 1e-13);
  expectRelative(checkPulse(found).cost, found.cost, 1e-12);
});

test.each(['paper', '4-levels', '4-levels-mixed'])(
  '%s has one answer in any order and phases of its levels, and in any unit',
  (name) => {
    const plain = solveSystem(systemNamed(name));
    const hidden = disguised(systemNamed(name), 3);
    const times = (value, factor) =>
      Array.isArray(value) ? value.map((x) => times(x, factor)) : value * factor;
    const rates = ['drift', 'cost', 'decay']
      .filter((key) => key in hidden)
      .map((key) => [key, times(hidden[key], 1e6)]);
    const found = solveSystem({
      ...hidden,
      ...Object.fromEntries(rates),
      control: times(hidden.control, 4),
      bound: 250_000,
    });
    expect([found.firstControl, found.switchings.length]).toEqual([
      250_000 * plain.firstControl,
      plain.switchings.length,
    ]);
    expectRelative(found.finalTime, plain.finalTime / 1e6, 1e-12);
    for (const key of ['cost', 'fidelity']) {
      expectRelative(found[key], plain[key], 1e-12);
      expectRelative(checkPulse(found)[key], plain[key], 1e-11);
    }
  },
);

test('the samples for a plot are the states of a replay, and have u = sign Φ', () => {
  const { solution, samples } = solveChain(disguised(systemNamed('4-levels-mixed'), 1), designPulse);
  const some = samples().filter((_, n) => n % 13 === 6);
  const states = statesAlong(
    solution,
    some.map(({ timeToGo }) => solution.finalTime - timeToGo),
  );
  some.forEach(({ populations, control, phi }, n) => {
    expect(control).toBe(Math.sign(phi));
    populations.forEach((value, level) => expectNear(value, states[n].populations[level], 1e-12));
  });
});

describe("the check of the theorem's conditions", () => {
  const flowOf = (couplings, start) => new Flow({ couplings, decay: 0, start });

  test('notices another start, and an arc of another length', () => {
    const flow = flowOf([3, 4], [0, 0, 1, 0]);
    const { pieces } = findExtremal(flow, designPulse);
    expect(unmetCondition(flow, pieces)).toBeUndefined();
    expect(unmetCondition(flowOf([3, 4], [0, 1e-7, 1, 0]), pieces)).toBe(FAULTS.join);
    for (const j of [0, 20, pieces.length - 1]) {
      const longer = pieces.with(j, { ...pieces[j], length: pieces[j].length * 1.0001 });
      expect(unmetCondition(flow, longer)).toBe(FAULTS.join);
    }
  });

  test('notices a wrong sign inside an arc, although Φ is zero at every switching', () => {
    const flow = flowOf([3, 4], [0, 0, 1, 0]);
    const [a, b, c, ...rest] = findExtremal(flow, designPulse).pieces.slice(0, 12);
    const without = [{ control: a.control, length: a.length + b.length + c.length - 0.3 }, ...rest];
    expect(unmetCondition(flow, newton(flow, piecesOf(flow, without)))).toBe(FAULTS.sign);
  });

  test('notices the south', () => {
    const initial = [0, 0.96, -0.28];
    const { finalTime, firstControl, switchings } = solveOptimal({ delta: 3, initial });
    const toGo = [finalTime, ...switchings.slice(0, 8).map(({ timeToGo }) => timeToGo)];
    const arcs = toGo
      .slice(1)
      .map((time, n) => ({ control: firstControl * (-1) ** n, length: toGo[n] - time }));
    const flow = flowOf([3], initial);
    expect(unmetCondition(flow, newton(flow, piecesOf(flow, arcs)))).toBe(FAULTS.south);
  });
});

test.each([
  [
    'a detuning',
    {
      ...chain([3]),
      drift: [
        [1, 3, 0],
        [3, 0, 0],
        [0, 0, 0],
      ],
    },
    /as happens with a detuning.*chatter design/,
  ],
  ['a cost next to the target', { ...chain([3]), cost: [1, 1, 0] }, /no chattering.*chatter design/],
  [
    'a level that the control hardly reaches',
    { ...chain([1000, 1]), initial: 1 },
    /too long.*chatter design/,
  ],
  ['no system', undefined, /system/],
])('%s is refused with its reason', (_, system, message) => {
  expect(() => solveSystem(system)).toThrow(InputError);
  expect(() => solveSystem(system)).toThrow(message);
});
