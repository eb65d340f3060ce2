import { describe, expect, it } from 'vitest';
import { depth, mirror } from '../../../src/paper/shooting/circle.ts';
import { positiveBranch, singularArcs, switchingCurve } from '../../../src/paper/shooting/curve.ts';
import { junction } from '../../../src/paper/shooting/singular.ts';
import { solveExtremal, solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { synthesis } from '../../../src/paper/shooting/synthesis.ts';
import { optimalTrajectory, sampleExtremal } from '../../../src/paper/shooting/trajectory.ts';
import { XI } from '../../../src/paper/model/fuller.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { TARGET } from '../../../src/paper/model/three-level.ts';
import { addScaled, distance, dot, norm, type Vector } from '../../../src/base/numerics/vector.ts';
import { expectNear, forAll, northern } from './support.ts';

const largest = <T>(items: readonly T[], value: (item: T, index: number) => number): number =>
  items.reduce((most, item, index) => Math.max(most, value(item, index)), -Infinity);

const hamiltonian = ({ state, costate }, control: number, delta: number): number =>
  control * costate[0] + delta * costate[2] - (state[0] * state[0]) / 2;

function distanceToPolyline(point: Vector, line: readonly Vector[]): number {
  return -largest(line.slice(1), (end, n) => {
    const along = addScaled(end, line[n], -1);
    const t = dot(addScaled(point, line[n], -1), along) / dot(along, along);
    return -distance(point, addScaled(line[n], along, Math.min(1, Math.max(0, t))));
  });
}

describe('the trajectory', () => {
  it.each([
    PAPER,
    { delta: 100, initial: [0.6, 0, 0.8] },
    { delta: 0.5, initial: [0.9, -0.3, 0.2] },
    { delta: 2, initial: [0, 0.6, -0.8] },
  ])('obeys the maximum principle for Δ = $delta from $initial', (problem) => {
    const { delta } = problem;
    const samples = sampleExtremal(solveExtremal(problem).start, delta);
    expect(largest(samples, ({ state }) => Math.abs(norm(state) - 1))).toBeLessThan(1e-13);
    // Relative to their terms, which near the target are as small as 1e-34.
    const scale = (timeToGo: number) => Math.min(1, delta * delta * timeToGo ** 4);
    expect(
      largest(samples, (s) => Math.abs(hamiltonian(s, s.control, delta)) / scale(s.timeToGo)),
    ).toBeLessThan(1e-12);
    expect(largest(samples, (s) => Math.abs(dot(s.state, s.costate)) / scale(s.timeToGo))).toBeLessThan(
      1e-12,
    );
    expect(largest(samples, (s) => -s.control * s.costate[0])).toBeLessThanOrEqual(0);
    expect(samples.every(({ control, costate }) => control !== 0 || costate[0] === 0)).toBe(true);
  });

  it('runs from the start to the target in short steps, with two points at each switching', () => {
    const { solution, trajectory } = optimalTrajectory(PAPER);
    const states = trajectory.map(({ x1, x2, x3 }): Vector => [x1, x2, x3]);
    expect(trajectory[0]).toMatchObject({ time: 0, timeToGo: solution.finalTime, x1: 0, x2: 1, x3: 0 });
    expect(trajectory.at(-1)).toMatchObject({ time: solution.finalTime, timeToGo: 0, x3: 1, phi: 0 });
    expect(trajectory.length).toBeLessThan(1900);
    expect(largest(states.slice(1), (state, n) => distance(state, states[n]))).toBeLessThan(0.05);
    expect(largest(trajectory.slice(1), ({ time }, n) => trajectory[n].time - time)).toBe(0);
    const jumps = trajectory
      .slice(1)
      .flatMap((row, n) => (row.control === trajectory[n].control ? [] : [[trajectory[n].time, row.time]]));
    expect(jumps).toEqual(solution.switchings.map(({ time }) => [time, time]));
  });

  it('is one point at the target', () => {
    expect(optimalTrajectory({ delta: 1, initial: TARGET }).trajectory).toEqual([
      { time: 0, timeToGo: 0, x1: 0, x2: 0, x3: 1, control: 0, phi: 0 },
    ]);
  });
});

describe.each([0.05, 0.5, 1.25, 1.26, 6, 10, 14, 1000])('the switching curve for Δ = %s', (delta) => {
  const branch = positiveBranch(delta);

  it("leaves the pole along Fuller's curve, and ends at (1,0,0) or at J", () => {
    const [x1, x2] = branch[1];
    expect(branch[0]).toEqual(TARGET);
    expect(x2).toBeLessThan(1e-6);
    expectNear(x1 / (XI * delta * x2 * x2), 1, 1e-5);
    expect(branch.at(-1)).toEqual(junction(delta) ?? [1, 0, 0]);
  });

  it('has short gaps up to that end, few points, and a depth that grows', () => {
    const gaps = branch
      .slice(2)
      .map((point, n) => distance(point, branch[n + 1]) / Math.min(0.2, distance(point, TARGET)));
    expect(Math.max(...gaps)).toBeLessThan(0.15);
    expect(branch.length).toBeLessThan(350);
    const depths = branch.map((point) => depth(point, -1, delta));
    expect(depths).toEqual(depths.toSorted((a, b) => a - b));
  });

  it("carries the optimum's switchings", () => {
    for (const { state, controlAfter } of solveOptimal({ delta, initial: [0, 1, 0] }).switchings) {
      const gap = distanceToPolyline(controlAfter > 0 ? state : mirror(state), branch);
      expect(gap).toBeLessThan(2e-3 * Math.min(0.5, distance(state, TARGET)));
    }
  });
});

it('the second branch is the mirror image of the first', () => {
  const branch = positiveBranch(10);
  const rows = switchingCurve(10).map(({ branch: sign, x1, x2, x3 }) => [sign, x1, x2, x3]);
  expect(rows).toEqual([...branch.map((x) => [1, ...x]), ...branch.map((x) => [-1, ...mirror(x)])]);
});

it('the singular arcs run from ±|1⟩ to ±J, and the optimum waits on them', () => {
  const [arc, image] = singularArcs(0.5);
  expect([arc[0], image[0]]).toEqual([
    [1, 0, 0],
    [-1, 0, 0],
  ]);
  expect(distance(arc.at(-1)!, junction(0.5)!)).toBeLessThan(1e-14);
  for (const initial of [arc[1], image[20]])
    expect(solveOptimal({ delta: 0.5, initial }).firstControl).toBe(0);
  expect(singularArcs(10)).toEqual([]);
});

it.each([0.5, 10])('the regions of the synthesis hold the optimal control for Δ = %s', (delta) => {
  const regions = synthesis(delta).filter(({ kind }) => kind === 'region');
  const outlines = regions.map(({ points }) => points.map(({ state }): Vector => [state[0], state[1], 0]));
  for (const outline of outlines) expect(outline.at(-1)).toEqual(outline[0]);
  const holds = (outline: Vector[], [x, y]: Vector): boolean =>
    outline.slice(1).filter(([bx, by], n) => {
      const [ax, ay] = outline[n];
      return ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay);
    }).length %
      2 ===
    1;

  forAll(northern, 80, (initial) => {
    if (distanceToPolyline([initial[0], initial[1], 0], outlines[0]) < 2e-3 || initial[2] < 0.05) return;
    const around = regions.filter((_, n) => holds(outlines[n], initial));
    expect(around.map(({ points }) => points[0].control)).toEqual([
      solveOptimal({ delta, initial }).firstControl,
    ]);
  });
});
