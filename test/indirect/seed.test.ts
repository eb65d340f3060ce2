import { describe, expect, it } from 'vitest';
import { seedThatHits, shootFromSeed } from '../../src/indirect/seed.ts';
import { PAPER } from '../../src/model/problem.ts';
import { InputError } from '../../src/input/error.ts';
import { expectNear } from './support.ts';

describe("the paper's shot from a finite seed", () => {
  it('hits (0,1,0) from 5.3929e-4, after 2.583132', () => {
    const seed = seedThatHits(PAPER, 6.9e-4);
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
    expect(() => seedThatHits(PAPER, 1e-15)).toThrow(InputError);
  });
});
