import { describe, expect, test } from 'vitest';
import { transcribe as transcribeSystem } from '../../../src/lab/design/transcribe.ts';
import { horizonOf, makeGrid } from '../../../src/control/optimiser/grid.ts';
import { minimise } from '../../../src/control/optimiser/interior-point.ts';
import { workspace } from '../../../src/control/optimiser/kernel.ts';
import { optimise } from '../../../src/control/optimiser/optimise.ts';
import { startPath } from '../../../src/control/optimiser/path.ts';
import { plainKernel } from '../../../src/control/optimiser/plain/kernel.ts';
import { SCHEMES, transcribe } from '../../../src/paper/direct/schemes.ts';
import { unrolledKernel } from '../../../src/control/optimiser/unrolled/kernel.ts';
import { membersOf } from '../../../src/control/hardware.ts';
import { Propagator } from '../../../src/control/propagator.ts';
import { checkState } from '../../../src/paper/model/problem.ts';
import { take } from '../../../src/control/step.ts';
import { checkSystem } from '../../../src/control/system.ts';
import { pulseFrom } from '../../../src/lab/design/commands.ts';
import { cases } from '../../fixtures/controls.json';
import { caseOf } from '../../lab/design/support.ts';

const GOAL = { finalTime: 2, steps: 6, weight: 0.7 };
const CONTROL = [0.5, -0.3, 0.1, 0.7, -0.6, 0.2];
const threeLevel = (scheme, more = {}) =>
  transcribe({ delta: 2, initial: checkState([0.3, 0.8, 0.5], 'initial'), scheme, ...GOAL, ...more });
const propagatorOf = (name, hardware = {}) => new Propagator(checkSystem(caseOf(name).system), hardware);
const systemOf = (name) => cases.find((reference) => reference.name === name).case.system;
const several = (name, hardware = {}, change = {}) =>
  new Propagator(checkSystem({ ...systemOf(name), ...change }), hardware);
const PROPAGATORS = [
  ['complex entries', propagatorOf('complex-4')],
  ['a filter', propagatorOf('leakage', { riseTime: 0.4 })],
  ['three members', propagatorOf('chain-4', { driftError: 0.1 })],
  ['two controls and a superposition', several('bell')],
  ['three controls and three members', several('ladder', { controlError: 0.1 })],
  [
    'two controls behind a filter, with three members',
    several('transmon', { riseTime: 0.3, driftError: 0.1 }),
  ],
  [
    'one one-sided control',
    several(
      'stirap',
      {},
      { drift: caseOf('paper').system.control, controls: { pump: systemOf('stirap').controls.pump } },
    ),
  ],
  [
    'five members behind a filter',
    propagatorOf('lab', { riseTime: 0.2, driftError: 0.05, controlError: 0.2 }),
  ],
];
const PROBLEMS = [
  ...SCHEMES.map((scheme) => [`unrolled, ${scheme}`, threeLevel(scheme), unrolledKernel]),
  ...PROPAGATORS.map(([name, propagator]) => [
    `plain, ${name}`,
    transcribeSystem(propagator, GOAL),
    plainKernel,
  ]),
  ['plain, a ramp', transcribeSystem(several('stirap'), { ...GOAL, ramp: 0.7 }), plainKernel],
];

const largestGap = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
const moved = (u, k, by) => u.map((value, i) => (i === k ? value + by : value));
const gradient = (f, u) => u.map((_, k) => (f(moved(u, k, 1e-5)) - f(moved(u, k, -1e-5))) / 2e-5);

function setUp(problem, kernelOf) {
  const grid = makeGrid(problem, kernelOf(problem), 1);
  const horizon = horizonOf(grid, grid.intervals);
  return { grid, horizon, n: horizon.initial.length, pathOf: (u) => startPath(horizon, (k) => u[k] ?? 0) };
}

describe.each(PROBLEMS)('the kernel: %s', (_, problem, kernelOf) => {
  const { grid, horizon, n, pathOf } = setUp(problem, kernelOf);

  test("its sweep gives Newton's step for the finite-difference gradient and Hessian", () => {
    const [mu, shift] = [0.3, 0.5];
    // The sweep is Newton's method exactly where the gradient vanishes, so go to such a point first.
    const minimum = minimise(horizon, (k) => CONTROL[k % 6], {
      from: mu,
      to: mu,
      tolerance: 1e-20,
      maxIterations: 100,
    });
    const u = Array.from(minimum.path.lower, (_, k) => minimum.path.control(k));
    expect(Math.hypot(...gradient((u) => pathOf(u).objective + mu * pathOf(u).barrier, u))).toBeLessThan(
      1e-9,
    );
    // A push off it then gives a small gradient that is not zero.
    u.forEach((_, k) => (u[k] += 1e-4 * CONTROL[k % 6]));
    const merit = (u) => pathOf(u).objective + mu * pathOf(u).barrier;

    const path = pathOf(u);
    const work = workspace(horizon);
    u.forEach((value, k) => work.multipliers.set([mu / (1 + value), mu / (1 - value)], 2 * k));
    const decrement = horizon.kernel.linearise(horizon, path, work)(mu, shift);
    const newton = [];
    const m = horizon.controls;
    u.forEach((_, v) => {
      const corrected = pathOf(u.map((value, i) => value + (newton[i] ?? 0)));
      const k = Math.floor(v / m);
      const [offset, ...gains] = work.policy.subarray((n + m) * v, (n + m) * (v + 1));
      const changes = [...path.states.subarray(n * k, n * (k + 1))].map(
        (x, i) => corrected.states[n * k + i] - x,
      );
      newton.push(
        [...changes, ...newton.slice(m * k)].reduce((sum, change, i) => sum + gains[i] * change, offset),
      );
    });

    // (H + shift)·δu = −g, with H·δu as a central difference of the gradient along δu.
    const scales = problem.landscape.scales ?? [1];
    const shiftOf = (k) => shift * (Math.min(...scales) / scales[k % m]) ** 2;
    const g = gradient(merit, u);
    const [ahead, behind] = [10, -10].map((t) =>
      gradient(
        merit,
        u.map((value, k) => value + t * newton[k]),
      ),
    );
    const residual = g.map((slope, k) => slope + (ahead[k] - behind[k]) / 20 + shiftOf(k) * newton[k]);
    expect(Math.hypot(...g)).toBeGreaterThan(1e-5);
    expect(Math.hypot(...residual)).toBeLessThan(1e-4 * Math.hypot(...g));
    expect(-g.reduce((sum, slope, k) => sum + slope * newton[k], 0) / decrement).toBeCloseTo(1, 4);
  });

  if (!grid.kernel.arcs) return;
  test('the slopes along a bang arc are the finite-difference gradient', () => {
    const u = new Array(6).fill(-1);
    const costate = pathOf(u)
      .states.slice(-n)
      .map((x, i) => 2 * horizon.weights[i] * (x - horizon.target[i]));
    const slopes = grid.kernel.arcs.slopesAlong(grid.intervals[0], -1)(
      Float64Array.from(horizon.initial),
      costate,
      6,
    );
    const objective = (u) => {
      const size = n / problem.cell(1, 0).length;
      const blocks = problem.cell(1, 0).map((_, b) => horizon.initial.slice(size * b, size * (b + 1)));
      const costs = u.flatMap((value) =>
        grid.kernel.arcs.motion(1, value).map((step, b) => take(step, blocks[b])),
      );
      const penalties = blocks.flat().map((x, i) => horizon.weights[i] * (x - horizon.target[i]) ** 2);
      return [...costs, ...penalties].reduce((sum, part) => sum + part);
    };
    expect(largestGap(slopes, gradient(objective, u))).toBeLessThan(1e-9);
  });
});

test.each(PROPAGATORS)('the plain kernel gives the exact objective, with %s and a ramp', (_, propagator) => {
  const { controls } = propagator.system;
  const goal = { ...GOAL, ramp: 0.6 };
  const variables = Float64Array.from({ length: 6 * controls.length }, (_, v) => Math.cos(2 * v));
  const pulse = pulseFrom(variables, propagator, goal);
  const members = membersOf(propagator.hardware).map((member) => propagator.propagate(pulse, member));
  const exact =
    members.reduce((sum, { cost, elsewhere }) => sum + cost + GOAL.weight * elsewhere, 0) / members.length;
  // Tables are exact. A series is cut off, and behind a filter it follows the Magnus scheme.
  const digits = controls.length === 1 ? 13 : propagator.tau > 0 ? 7 : 11;
  expect(setUp(transcribeSystem(propagator, goal), plainKernel).pathOf(variables).objective).toBeCloseTo(
    exact,
    digits,
  );
});

test.each(SCHEMES)('the unrolled kernel agrees with the plain one, in the %s scheme', (scheme) => {
  const [fast, plain] = [unrolledKernel, plainKernel].map((kernelOf) => {
    const { horizon } = setUp(threeLevel(scheme), kernelOf);
    // They take the same costate only at a minimum.
    const { path } = minimise(horizon, (k) => CONTROL[k], {
      from: 0.3,
      to: 0.3,
      tolerance: 1e-26,
      maxIterations: 99,
    });
    const work = workspace(horizon);
    work.multipliers.fill(0.4);
    const decrement = horizon.kernel.linearise(horizon, path, work)(0.3, 0.1);
    return [decrement, path.objective, ...path.states, ...work.policy, ...work.costates];
  });
  expect(largestGap(fast, plain)).toBeLessThan(1e-11);

  const problem = threeLevel(scheme, { delta: 10, finalTime: 2.59, steps: 400 });
  const [one, other] = [unrolledKernel, plainKernel].map((kernelOf) =>
    optimise(problem, 1000, undefined, kernelOf(problem)),
  );
  expect(one.objective).toBeCloseTo(other.objective, 13);
  expect(largestGap(one.control, other.control)).toBeLessThan(1e-6);
});

test('three coordinates without a parity in u go to the plain kernel', () => {
  // Both the drift and the control couple the levels 1 and 2.
  const system = {
    ...caseOf('paper').system,
    control: [
      [0, 0.5, 0],
      [0.5, 0, 1],
      [0, 1, 0],
    ],
  };
  const problem = transcribeSystem(new Propagator(checkSystem(system)), GOAL);
  expect(problem.initial).toHaveLength(3);
  expect(unrolledKernel(problem)).toBeUndefined();
  expect(unrolledKernel(transcribeSystem(propagatorOf('decay'), GOAL))).toBeDefined();
});
