// What the values of a pulse show without a replay: its switchings, and whether it keeps within its bounds.
import { extent } from '../../base/sequence.ts';
import type { Control } from '../../control/system-controls.ts';
import type { CheckedSystem } from '../../control/system.ts';
import type { Reading } from '../read/samples.ts';

export interface Extremes {
  /** Changes of sign, between values that matter beside the bound. */
  switchings: number;
  /** The largest |u|. */
  peak: number;
  /** How far the control goes beyond a bound, or 0. */
  breach: number;
}

/** Over all controls together. Named ones are also given one by one. */
export interface AllExtremes extends Extremes {
  byControl?: Record<
    string,
    Extremes & { bound: [low: number, high: number]; range: [least: number, most: number] }
  >;
}

/** Interior-point solvers relax a bound by about 1e-8 of it. A larger breach earns a warning. */
const NOTABLE_BREACH = 1e-6;
/** At the target an optimiser's control alternates as it fades to zero. Below this part of the bound, no plot shows that. */
const NOTABLE_VALUE = 1e-3;

/** Values up to `noise` are passed over, and so are steps of no length unless the values are points. */
function countSwitchings({ times, values }: Reading, noise: number): number {
  let [count, sign] = [0, 0];
  values.forEach((value, k) => {
    if (Math.abs(value) <= noise || (values.length < times.length && times[k + 1] === times[k])) return;
    if (Math.sign(value) === -sign) count++;
    sign = Math.sign(value);
  });
  return count;
}

function extremesOfOne(
  reading: Reading,
  { name, low, high }: Control,
  isNamed: boolean,
  warnings: string[],
): Extremes {
  const [least, most] = extent(reading.values);
  const [peak, breach] = [Math.max(0, -least, most), Math.max(0, low - least, most - high)];
  const limit = Math.max(-low, high);
  if (breach > NOTABLE_BREACH * limit) {
    const at = reading.values.findIndex((value) => Math.max(low - value, value - high) === breach);
    const what = isNamed
      ? `${name} leaves its bounds [${low}, ${high}]: it reaches ${reading.values[at]}`
      : `exceeds the bound ${high}: |u| reaches ${peak}`;
    warnings.push(`the control ${what} at t = ${reading.times[at]}; it is replayed unclipped`);
  }
  return { switchings: countSwitchings(reading, NOTABLE_VALUE * limit), peak, breach };
}

/** There is one reading for each of the system's controls. */
export function extremesOf(
  readings: Reading[],
  { controls, isNamed }: CheckedSystem,
  warnings: string[],
): AllExtremes {
  const each = controls.map((control, j) => extremesOfOne(readings[j], control, isNamed, warnings));
  if (!isNamed) return each[0];
  return {
    switchings: each.reduce((sum, { switchings }) => sum + switchings, 0),
    peak: Math.max(...each.map(({ peak }) => peak)),
    breach: Math.max(...each.map(({ breach }) => breach)),
    byControl: Object.fromEntries(
      controls.map(({ name, low, high }, j) => [
        name,
        { bound: [low, high], range: extent(readings[j].values), ...each[j] },
      ]),
    ),
  };
}
