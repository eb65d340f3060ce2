// The identity (2) of docs/reference/optimality.md for any chain, by Runge and Kutta's rule. Nothing here uses the solver's flow.
import { expect, test } from 'vitest';
import { solveSystem } from '../../../src/index.ts';
import { pulseOf } from '../../../src/base/pulse.ts';
import { rungeKutta } from '../certificate/support.ts';
import { expectNear } from '../shooting/support.ts';
import { complexVelocity, randomChain, seeded, velocity } from './support.ts';

const STEP = 2e-3;

/** The integrals of the left side of (2), and of its terms on the right, with the least value that 2B takes. */
function terms(chain, { times, controls }, rival) {
  const n = chain.start.length;
  const k = n - 1;
  const steps = controls.flatMap((u, arc) => {
    const count = Math.ceil((times[arc + 1] - times[arc]) / STEP);
    return new Array(count).fill({ u, w: rival[arc], h: (times[arc + 1] - times[arc]) / count });
  });
  const motion = (state, { u, w }) => [
    ...velocity(chain, state.slice(0, n), u),
    ...complexVelocity(chain, state.slice(n, 3 * n), w),
  ];
  let state = [...chain.start, ...chain.start, ...chain.start.map(() => 0)];
  for (const step of steps) state = rungeKutta((y) => motion(y, step), state, step.h);

  let least = Infinity;
  function slope(all, step) {
    const [X, re, im, P] = [0, 1, 2, 3].map((part) => all.slice(part * n, part * n + n));
    const { u, w } = step;
    const dP = velocity({ ...chain, decay: -chain.decay }, P, u);
    dP[0] += X[0];
    const [z, size, phi] = [X[k], Math.hypot(re[k], im[k]), P[k] * X[k - 1] - P[k - 1] * X[k]];
    const squares = X.slice(0, k).map((y, j) => (re[j] - y) ** 2 + im[j] ** 2);
    const gap = squares.reduce((sum, square) => sum + square, (size - z) ** 2);
    const twiceB = ((u * phi) / (z * z)) * gap + (2 * phi * (u * size - (w[0] * re[k] - w[1] * im[k]))) / z;
    least = Math.min(least, twiceB);
    const rates = [re[0] ** 2 + im[0] ** 2 - X[0] ** 2, (1 + (chain.decay * P[k]) / z) * squares[0], twiceB];
    return [...motion(all, step), ...dP, ...rates.map((rate) => -rate)];
  }
  state = [...state, ...new Array(n + 3).fill(0)];
  for (const step of steps.toReversed()) state = rungeKutta((y) => slope(y, step), state, -step.h);
  const [excess, square, bracket] = state.slice(4 * n);
  return { excess, square, bracket, least };
}

function rivalOf(controls, random, isComplex) {
  return controls.map(() => {
    const [size, angle] = [Math.min(1, 2 * random()), 2 * Math.PI * random()];
    return isComplex
      ? [size * Math.cos(angle), size * Math.sin(angle)]
      : [size * Math.sign(Math.cos(angle)), 0];
  });
}

test.each([3, 4, 5, 6, 7, 8])(
  'with %i levels it holds for any northern reference and any rival',
  (levels) => {
    const random = seeded(levels);
    for (const isComplex of [false, true]) {
      const { chain } = randomChain(levels, random, true);
      const start = chain.start.map((x, j) => (j === levels - 1 ? 0.8 : 0.6 * x));
      const controls = [0, 1, 2].map(() => 2 * random() - 1);
      const reference = { times: [0, 0.2, 0.5, 0.7], controls };
      const rival = rivalOf(controls, random, isComplex);
      const { excess, square, bracket } = terms({ ...chain, decay: 2 * random(), start }, reference, rival);
      expect(square).toBeGreaterThan(1e-12);
      expectNear(excess, square + bracket, 1e-9);
    }
  },
);

test.each([3, 4])('against an extremal of %i levels, B is never negative', (levels) => {
  const random = seeded(10 + levels);
  const { chain, system } = randomChain(levels, random, true);
  const reference = pulseOf(solveSystem(system));
  for (const isComplex of [false, true]) {
    const { excess, square, bracket, least } = terms(
      chain,
      reference,
      rivalOf(reference.controls, random, isComplex),
    );
    expectNear(excess, square + bracket, 1e-7);
    expect(least).toBeGreaterThan(-1e-5);
    expect(bracket).toBeGreaterThan(0);
  }
});
