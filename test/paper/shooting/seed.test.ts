import { describe, expect, it } from 'vitest';
import { fullerSeed, shotFrom } from '../../../src/paper/shooting/extremal.ts';
import { shootFromSeed } from '../../../src/paper/shooting/seed.ts';
import { depthOf } from '../../../src/paper/shooting/shooting.ts';
import { solveOptimal } from '../../../src/paper/shooting/solve.ts';
import { findRoot } from '../../../src/base/numerics/roots.ts';
import { PAPER } from '../../../src/paper/model/problem.ts';
import { InputError } from '../../../src/base/input/error.ts';
import { expectNear } from './support.ts';

/** The paper's x₂₀: the seed whose shot hits the start. It is within 1% of the optimum's own switching point. */
function seedThatHits() {
  const { delta, switchings } = solveOptimal(PAPER);
  const index = switchings.findIndex(({ state: [, x2] }) => x2 > 0 && x2 < 1e-3);
  const wanted = depthOf({ state: switchings[0].state, control: -switchings[0].controlAfter }, delta);
  const excess = (seed: number) => depthOf(shotFrom(fullerSeed(seed, delta), delta)(index)!, delta) - wanted;
  const guess = switchings[index].state[1];
  return guess * findRoot((factor) => excess(factor * guess), 0.99, 1.01);
}

describe("the paper's shot from a finite seed", () => {
  it('hits (0,1,0) from 5.3929e-4, after 2.583132', () => {
    const seed = seedThatHits();
    const { miss, time, fullerTime } = shootFromSeed(PAPER, seed);
    expectNear(seed, 5.3929e-4, 5e-9);
    expect(miss).toBeLessThan(1e-13);
    expectNear(time, 2.583132, 5e-7);
    expectNear(fullerTime, 0.000884, 5e-7);
  });

  it('misses by 0.035 from the printed 6.9e-4', () => {
    expectNear(shootFromSeed(PAPER, 6.9e-4).miss, 0.035, 5e-4);
  });

  it('forgets that its seed was off the switching curve', () => {
    const shape = (offCurve: number) =>
      shootFromSeed(PAPER, 1e-10, offCurve).switchings.map(([x1, x2]) => x1 / (x2 * Math.abs(x2)));
    const [off, on] = [shape(1.2), shape(1)];
    const errors = [0, 1, 2, 3].map((n) => Math.abs(off[n] / on[n] - 1));
    errors.slice(1).forEach((error, n) => expect(error).toBeLessThan(errors[n] / 10));
  });

  it('refuses a seed that is no switching point', () => {
    for (const seed of [0, 2, NaN]) expect(() => shootFromSeed(PAPER, seed)).toThrow(InputError);
  });
});
