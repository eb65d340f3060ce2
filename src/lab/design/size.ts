// What a design may ask for. The estimates are counts, so that every machine refuses the same problems.
import { InputError } from '../../base/input/error.ts';
import { RING_DOWN, membersOf, timeConstantOf } from '../../control/hardware.ts';
import { recordLength } from '../../control/optimiser/plain/motion.ts';
import type { Propagator } from '../../control/propagator.ts';
import { MAX_WORK, replayWork } from '../../control/robustness.ts';
import { limitOf } from '../../control/system-controls.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { speedsOf, type Timing } from './goal.ts';

/** Radians by which the control may turn the state in a step, or in a time constant. Its polynomials grow with them. */
const MAX_ANGLE = 20;
const MAX_MEMORY = 2e9;
/** Newton iterations of a search that meets a few minima, and of an ordinary descent on the finest grid. */
const SEARCH_ITERATIONS = 1000;
const FINAL_ITERATIONS = 60;

/** In about microseconds: the sweeps, and the sampling of a lone control's polynomials. */
function optimiserWork(propagator: Propagator, { finalTime, steps }: Timing): number {
  const { form, system, hardware, tau } = propagator;
  const [size, blocks, speeds] = [form.levels.length, membersOf(hardware).length, speedsOf(propagator)];
  const entries = 1.5 * blocks * size * size;
  const interval = 0.004 * blocks * blocks * size * size * (size + 2) + entries * (tau > 0 ? 0.1 : 0.02);
  const cells = Math.min(steps, 1 + 2 * speeds.total * finalTime);
  const terms = (time: number): number => 8 + 4 * speeds.control * time;
  const h = finalTime / cells;
  const series =
    tau > 0 && system.controls.length === 1
      ? terms(tau) *
        (terms(h) * propagator.seriesIn(h, system.bound) + propagator.seriesIn(RING_DOWN * tau, system.bound))
      : 0;
  return (
    interval * (SEARCH_ITERATIONS * cells + FINAL_ITERATIONS * steps) +
    blocks * size * series * propagator.seriesWork
  );
}

/** In bytes: each step's derivatives, and as measured up to twice as much again for the paths and Newton's steps. */
function memoryOf({ form, system: { controls }, hardware, tau }: Propagator, steps: number): number {
  const [blocks, inputs] = [membersOf(hardware).length, (tau > 0 ? 2 : 1) * controls.length];
  const record = recordLength({ size: form.levels.length, blocks, controls: controls.length, inputs });
  return 3 * Float64Array.BYTES_PER_ELEMENT * record * blocks * steps;
}

/** Throws an InputError for a design that would not finish. */
export function checkSize(propagator: Propagator, timing: Timing): void {
  const { finalTime, steps } = timing;
  const speed = speedsOf(propagator).control;
  const limits = propagator.system.controls.map(limitOf);
  const units = "are the times in the inverse of the frequencies' unit?";
  propagator.checkTurn(finalTime, limits);
  if (speed * propagator.tau > MAX_ANGLE) {
    const longest = significant(MAX_ANGLE / (speed * timeConstantOf(1)), 2);
    throw new InputError(
      `the rise time is too long: for this control the limit is about ${longest}; ${units}`,
    );
  }
  if (speed * finalTime > MAX_ANGLE * steps) {
    const fewest = Math.ceil((speed * finalTime) / MAX_ANGLE);
    throw new InputError(
      `the control may turn the state by up to ${MAX_ANGLE} radians in a step, which takes at least ${fewest} steps; ${units}`,
    );
  }
  const work = optimiserWork(propagator, timing) + replayWork(propagator, finalTime, steps, limits);
  const excess = Math.max(work / MAX_WORK, memoryOf(propagator, steps) / MAX_MEMORY);
  if (excess > 1) {
    throw new InputError(
      `the problem is too large: it needs about ${significant(Math.max(1.1, excess), 2)} times the limit on work or memory. ` +
        'Take fewer steps, a shorter final time, or fewer errors',
    );
  }
}
