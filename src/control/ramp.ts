// A control that is linear between points, as steps that move the state in the same way. A ramp is cut into parts,
// and each part into halves that hold the values at 1/6 and 5/6 of it: the commutator-free Magnus scheme of fourth order.
import { InputError } from '../base/input/error.ts';

/** The largest rotation within one part of a ramp. The error, of fourth order in it, is then about 1e-11. */
const RAMP_ANGLE = 0.01;
const MAX_EXTRA_PARTS = 1_000_000;

/** `drift` is the rate at which the state turns without a control: Δ for the three levels. */
export function stepsOfRamps(
  times: readonly number[],
  controls: readonly number[][],
  drift: number,
): { times: number[]; lists: number[][] } {
  const edges = [times[0]];
  const lists = controls.map((): number[] => []);
  let extraParts = 0;
  for (let k = 1; k < times.length; k++) {
    const length = times[k] - times[k - 1];
    let [speed, rise] = [drift, 0];
    for (const values of controls) {
      speed += Math.max(Math.abs(values[k - 1]), Math.abs(values[k]));
      rise += Math.abs(values[k] - values[k - 1]);
    }
    const angle = speed * length + Math.sqrt(rise * length);
    const parts = rise === 0 ? 1 : Math.max(1, Math.ceil(angle / RAMP_ANGLE));
    extraParts += parts - 1;
    if (!(extraParts <= MAX_EXTRA_PARTS)) {
      throw new InputError(
        `a linear pulse may turn the state by up to ${MAX_EXTRA_PARTS * RAMP_ANGLE} radians; are its units those of Δ?`,
      );
    }
    for (let part = 0; part < parts; part++) {
      for (let j = 0; j < controls.length; j++) {
        const [from, change] = [controls[j][k - 1], controls[j][k] - controls[j][k - 1]];
        lists[j].push(from + (change * (part + 1 / 6)) / parts, from + (change * (part + 5 / 6)) / parts);
      }
      edges.push(
        times[k - 1] + (length * (part + 0.5)) / parts,
        part + 1 === parts ? times[k] : times[k - 1] + (length * (part + 1)) / parts,
      );
    }
  }
  return { times: edges, lists };
}
