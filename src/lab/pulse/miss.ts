// How far a pulse misses its target, and whether it would arrive if its rows were read in another way.
import { fault } from '../../base/input/text.ts';
import { durationsOf, peakOf, type AnyPulse } from '../../base/pulse.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { last } from '../../base/sequence.ts';
import { NOMINAL, RING_DOWN } from '../../control/hardware.ts';
import { commandsOf, type Propagated, type Propagator } from '../../control/propagator.ts';
import type { Performance } from '../../control/robustness.ts';
import { finalStateOf } from '../../paper/model/three-level.ts';
import { MUCH_CLOSER, closerReadings } from '../read/closer.ts';
import type { Opened } from '../read/open.ts';
import type { CheckOptions } from '../read/options.ts';
import { distanceUpToPhase } from './optimum.ts';
import { ARRIVED, vectorOf, type Replay } from './replay.ts';
import type { Model } from './model.ts';

/** A pulse has arrived if it leaves less than this on the other levels, and most of the population is on the target. */
const LEFT_BEHIND = 0.01;

/** A sentence if the target was not reached. `advice` says what could bring over the population that is left. */
export function missNotes({ fidelity, elsewhere, propagator }: Performance<AnyPulse>, advice = ''): string[] {
  if (!propagator.form.isTarget.includes(true))
    return ['The target was not reached: no coupling leads to it from the start.'];
  if (elsewhere < LEFT_BEHIND && fidelity > 0.5) return [];
  const share = (population: number): string => `${significant(100 * population, 3)}%`;
  const lost = 1 - fidelity - elsewhere;
  return [
    `The target was not reached: the fidelity is ${significant(fidelity, 4)}.` +
      (lost >= LEFT_BEHIND ? ` ${share(lost)} of the population has decayed.` : '') +
      (elsewhere >= LEFT_BEHIND
        ? ` ${share(elsewhere)} is left on other levels${advice && `; ${advice}`}.`
        : ''),
  ];
}

/**
 * A bound on the distance between the final states of two pulses, which takes no replay. With W(t) the area between
 * their controls so far, and B a control's generator, an integration by parts bounds it by ‖B‖(|W(T)| + 2·rate·∫|W| dt).
 */
export function mostApart(propagator: Propagator, one: AnyPulse, other: AnyPulse): number {
  const [us, vs] = [one, other].map((pulse) => commandsOf(propagator.system, pulse));
  const rate = propagator.rateAt(us.map((u, j) => Math.max(peakOf(u), peakOf(vs[j]))));
  const parts = us.map((u, j) => {
    const v = vs[j];
    let [area, integral] = [0, 0];
    for (let k = 0, l = 0, time = 0; k < u.length && l < v.length;) {
      const next = Math.min(one.times[k + 1], other.times[l + 1]);
      const before = Math.abs(area);
      area += (u[k] - v[l]) * (next - time);
      integral += Math.max(before, Math.abs(area)) * (next - time);
      time = next;
      if (one.times[k + 1] === next) k++;
      else l++;
    }
    // Behind a filter the area is an average of its earlier values, and takes the ring-down to settle.
    return (
      propagator.rates.controls[j] *
      (Math.abs(area) * (1 + 2 * rate * RING_DOWN * propagator.tau) + 2 * rate * integral)
    );
  });
  return parts.reduce((sum, part) => sum + part, rate * Math.abs(last(one.times) - last(other.times)));
}

/** Where the population decays, little is left on the other levels of a pulse that fails. So the miss is relative. */
const relativeMiss = ({ fidelity, elsewhere }: Propagated): number =>
  Math.sqrt(elsewhere / (fidelity + elsewhere));

/** A warning for each other reading of the rows that ends much closer to the target than `end`. */
export function readingWarnings(
  opened: Opened,
  { paper, hardware }: Model,
  { propagator, pulse, pulseOf }: Replay,
  end: Propagated,
  options: CheckOptions,
): string[] {
  if (Math.sqrt(end.elsewhere) <= ARRIVED) return [];
  if (last(pulse.times) === 0) fault('the time never advances');
  const ideal = hardware ? undefined : paper?.setting;
  const miss = ideal ? distanceUpToPhase(vectorOf(propagator, end.state)) : relativeMiss(end);

  function missOf(other: AnyPulse, samples: string): number {
    if (ideal) {
      const [controls] = commandsOf(propagator.system, other);
      return distanceUpToPhase(finalStateOf(ideal.initial, ideal.delta, controls, durationsOf(other)));
    }
    // On fine steps the readings hardly differ, so most need no replay.
    const least = miss - mostApart(propagator, pulse, other) / Math.sqrt(end.fidelity + end.elsewhere);
    if (least * MUCH_CLOSER > miss) return least;
    const onProgress = (done: number) => options.onProgress?.(done, `trying the reading ${samples}`);
    return relativeMiss(propagator.propagate(other, NOMINAL, onProgress));
  }
  return closerReadings(opened, miss, (readings) => missOf(pulseOf(readings), readings[0].samples), options);
}
