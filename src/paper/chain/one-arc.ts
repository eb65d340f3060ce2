// Whether one bang, a control that is held at a bound, takes the start to the target.
import { NOMINAL } from '../../control/hardware.ts';
import { Propagator } from '../../control/propagator.ts';
import { take } from '../../control/step.ts';
import type { CheckedSystem } from '../../control/system.ts';
import { inner } from '../../base/numerics/matrix.ts';

/** The arc is followed for this many cells, each of this many radians of the system's fastest motion. */
const [CELLS, CELL_ANGLE] = [4000, 0.25];
/** It arrives if the miss falls to this part of the start's, so that entries typed with seven digits count. */
const ARRIVES = 1e-6;
/** Each takes a third off the interval, which leaves 10⁻¹¹ of it. */
const NARROWINGS = 62;

/** Where a function with one minimum between 0 and `to` has it. */
function lowestPoint(f: (x: number) => number, to: number): number {
  let [low, high] = [0, to];
  for (let k = 0; k < NARROWINGS; k++) {
    const third = (high - low) / 3;
    if (f(low + third) < f(high - third)) high -= third;
    else low += third;
  }
  return low;
}

function arrivalTime(propagator: Propagator, u: number): number | undefined {
  const [{ form, rates }, flow] = [propagator, propagator.flowOf(NOMINAL)];
  const cell = CELL_ANGLE / propagator.rateAt(Math.abs(u));
  const step = flow.step([u], [u], cell);
  function missOf(x: number[]): number {
    const elsewhere = x.filter((_, i) => !form.isTarget[i]);
    return Math.sqrt(inner(elsewhere, elsewhere) / inner(x, x));
  }
  const missAfter = (x: number[], time: number): number => {
    const moved = [...x];
    flow.advance(moved, [u], [u], time);
    return missOf(moved);
  };

  // The drift leaves the miss as it is. So the miss can vanish only beside a sample that is as low as this.
  const mostChange = cell * (Math.abs(u) * rates.controls[0] + rates.damping);
  const state = [...form.initial];
  let [earlier, latest] = [form.initial, form.initial];
  for (let k = 0; k < CELLS; k++) {
    take(step, state);
    if (missOf(latest) <= Math.min(mostChange, missOf(earlier), missOf(state))) {
      const from = earlier;
      const time = lowestPoint((t) => missAfter(from, t), 2 * cell);
      if (missAfter(from, time) <= ARRIVES * missOf(form.initial)) return Math.max(0, k - 1) * cell + time;
    }
    [earlier, latest] = [latest, [...state]];
  }
  return undefined;
}

/** For a system with one control, and a target that is one level. */
export function oneArcOf(system: CheckedSystem): { control: number; time: number } | undefined {
  const propagator = new Propagator(system);
  for (const control of [system.bound, -system.bound]) {
    const time = arrivalTime(propagator, control);
    if (time !== undefined) return { control, time };
  }
  return undefined;
}
