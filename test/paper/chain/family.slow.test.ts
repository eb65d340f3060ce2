// Random chains. CHAINS=240 in the environment tries more of them than the usual two of each kind.
import { expect, test } from 'vitest';
import { checkPulse, designPulse, solveSystem } from '../../../src/index.ts';
import { pulseOf } from '../../../src/base/pulse.ts';
import { systemOf } from '../../../src/paper/chain/guess.ts';
import { expectNear } from '../shooting/support.ts';
import { randomChain, seeded } from './support.ts';

const COUNT = Number(process.env.CHAINS ?? 24);

/** The same chain with a free phase, and the optimum's arcs with their ends, sizes and phases shaken. */
function rivalCost({ control, ...system }, solution, random, shake, isComplex) {
  const quadrature = control.map((row) => row.map(([, im]) => Math.abs(im)));
  const { times, controls } = pulseOf(solution);
  const drives = controls.map((u) => [
    u * (1 - shake * random()),
    isComplex ? 6 * shake * (random() - 0.5) : 0,
  ]);
  const pulse = {
    times: times.map((time, n) => time + shake * random() * (n > 0 ? (times[n + 1] ?? time) - time : 0)),
    controls: {
      I: drives.map(([u, angle]) => u * Math.cos(angle)),
      Q: drives.map(([u, angle]) => u * Math.sin(angle)),
    },
  };
  const both = { I: { hamiltonian: control }, Q: { hamiltonian: quadrature } };
  return checkPulse(pulse, { system: { ...system, controls: both } }).cost;
}

test('at least 98% of chains of 3 to 8 levels are guaranteed, and no design or rival is cheaper', () => {
  const random = seeded(1);
  const missed = [];
  for (let n = 0; n < COUNT; n++) {
    const { chain, system } = randomChain(3 + (n % 6), random, n % 12 >= 6);
    let solution;
    try {
      solution = solveSystem(system);
      if (!solution.guaranteed) throw new Error(solution.notes.join());
    } catch (error) {
      missed.push(`${JSON.stringify(chain)}: ${error.message}`);
      continue;
    }
    const { cost, fidelity, finalTime } = solution;
    const replayed = checkPulse(solution);
    expectNear(replayed.cost / cost, 1, 1e-11);
    expectNear(replayed.fidelity / fidelity, 1, 1e-11);
    expect(designPulse({ system, finalTime: 1.1 * finalTime, steps: 300 }).cost).toBeGreaterThan(cost);
    const shaken = seeded(n);
    for (const shake of [1, 0.1, 1e-3])
      for (const isComplex of [false, true])
        expect(rivalCost(system, solution, shaken, shake, isComplex)).toBeGreaterThan(cost);
  }
  expect(missed.length, missed.join('\n')).toBeLessThanOrEqual(0.02 * COUNT);
}, 3_600_000);

test.each([
  ['a decay far above the coupling', [10], 1000, [0, 1, 0]],
  ['a start very near the target', [3, 4], 0, [0, 0, 1e-4, 1]],
  ['a weak first link', [1e-3, 5], 0, [0, 0, 1, 0]],
])('%s is solved, at the cost that a replay finds', (_, couplings, decay, start) => {
  const solution = solveSystem(systemOf({ couplings, decay, start }));
  expect(solution.guaranteed).toBe(true);
  expectNear(checkPulse(solution).cost / solution.cost, 1, 1e-9);
});
