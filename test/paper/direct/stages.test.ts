import { describe, expect, test } from 'vitest';
import direct from '../../../scripts/direct.ts';
import errors from '../../../scripts/errors.ts';
import refinement from '../../../scripts/refinement.ts';
import { fitPowerLaw } from '../../../src/paper/direct/convergence.ts';
import { solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { optimal, problem, runs } from '../../fixtures/direct.json';

const paper = { ...problem, finalTime: 'auto' };

describe.each(['exact', 'midpoint'])('the stored %s controls', (scheme) => {
  const expected = runs.filter((run) => run.scheme === scheme && run.steps <= 400);
  const params = { ...paper, scheme, steps: expected.map(({ steps }) => steps) };

  test("replay to Ipopt's cost and distance", async () => {
    const outputs = await direct({ params, inputs: { optimal } });
    const { convergence } = await errors({ params, inputs: { optimal, ...outputs } });
    expect(outputs.controls.at(-1)).toMatchObject({ steps: 400, time: 2.59 });
    expect(convergence.map(({ steps }) => steps)).toEqual(params.steps);
    expected.forEach((run, i) => {
      expect(convergence[i].objective).toBeCloseTo(run.objective, 10);
      expect(convergence[i].cost).toBeCloseTo(run.cost, 10);
      expect(convergence[i].excess).toBeCloseTo(run.cost - optimal.cost, 10);
      expect(convergence[i].distance / run.distance).toBeCloseTo(1, 3);
    });
  });
});

test('a list of steps is solved in rising order, each N once', async () => {
  const params = { ...paper, scheme: 'exact', steps: [20, 10, 20], finalTime: 3 };
  const { runs, controls } = await direct({ params, inputs: { optimal } });
  expect(runs).toMatchObject([
    { steps: 10, finalTime: 3 },
    { steps: 20, finalTime: 3 },
  ]);
  expect(controls).toHaveLength(11 + 21);
});

describe('refinement', () => {
  const steps = [100, 400, 1600, 6400, 25_600, 102_400];

  test('shows the excess falling like 1/N², and a compact tail through the last switchings', async () => {
    const { fit, tail } = await refinement({ params: { ...paper, steps }, inputs: { optimal } });
    expect(fit.steps).toBe(102_400);
    expect(Math.abs(fit.slope + 2)).toBeLessThan(0.1);
    expect(tail.length).toBeLessThan(100);
    expect(tail.at(-1).time).toBe(2.59);
    const controlAt = (time) => tail.findLast((row) => row.time <= time).control;
    for (let arc = 6; arc < 13; arc++) {
      const middle = (optimal.switchings[arc].time + optimal.switchings[arc + 1].time) / 2;
      expect(controlAt(middle)).toBe(arc % 2 === 0 ? -1 : 1);
    }
  });

  test('from the target has no line to fit, and no control', async () => {
    const params = { ...paper, initial: [0, 0, 1], steps: [100, 400] };
    const { fit, tail } = await refinement({
      params,
      inputs: { optimal: { cost: 0, finalTime: 0, switchings: [] } },
    });
    expect(fit).toEqual({ slope: null, intercept: null, steps: 400, unconverged: [] });
    expect(tail).toEqual([0, 0.01].map((time) => ({ time, control: 0 })));
  });

  test('resolves the excess over a tiny cost', async () => {
    const near = { delta: 10, initial: [1e-6, 1e-6, 1] };
    const { convergence } = await refinement({
      params: { ...paper, ...near, steps: [100] },
      inputs: { optimal: solveOptimal(near) },
    });
    const [{ cost, excess }] = convergence;
    expect(excess / (cost - solveOptimal(near).cost)).toBeCloseTo(1, 8);
  });

  test('fits a power law through the positive excesses only', () => {
    const excess = { 1: -1, 10: 1, 100: 0.01, 1000: 0 };
    const line = fitPowerLaw([1, 10, 100, 1000].map((steps) => ({ steps, excess: excess[steps] })));
    expect(line.slope).toBeCloseTo(-2, 12);
    expect(line.intercept).toBeCloseTo(2, 12);
  });
});
