// The replay of a pulse that has been read, by the exact dynamics.
import { fault } from '../../base/input/text.ts';
import { times as product, plus, type Complex } from '../../base/numerics/complex.ts';
import { peakOf, type AnyPulse } from '../../base/pulse.ts';
import { last } from '../../base/sequence.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { Propagator } from '../../control/propagator.ts';
import { MAX_WORK, replayWork } from '../../control/robustness.ts';
import type { Opened } from '../read/open.ts';
import { stepsOfReadings, type Reading } from '../read/samples.ts';
import type { Model } from './model.ts';

/** A pulse that ends this close has arrived. The optimum itself, cut off at a time to go of 1e-9, does no better. */
export const ARRIVED = 1e-8;

export interface Replay {
  propagator: Propagator;
  pulse: AnyPulse;
  /** The pulse that other readings of the same rows give. */
  pulseOf: (readings: Reading[]) => AnyPulse;
}

/** Refuses a pulse that cannot be replayed with enough digits, or in minutes. */
export function prepareReplay({ columns }: Opened, { system, hardware, paper }: Model): Replay {
  const readings = columns.map(({ reading }) => reading);
  const propagator = new Propagator(system, hardware);
  const [finalTime, peaks] = [last(readings[0].times), readings.map(({ values }) => peakOf(values))];
  propagator.checkTurn(finalTime, peaks, 'the times or the controls are too large to replay: ');
  const drift = paper && !hardware ? paper.setting.delta : propagator.rateAt(peaks);
  function pulseOf(read: Reading[]): AnyPulse {
    const { times, lists } = stepsOfReadings(read, drift);
    const byName = Object.fromEntries(system.controls.map(({ name }, j) => [name, lists[j]]));
    return system.isNamed ? { times, controls: byName } : { times, controls: lists[0] };
  }
  const pulse = pulseOf(readings);
  if (replayWork(propagator, finalTime, pulse.times.length - 1, peaks) > MAX_WORK)
    fault('the pulse is too long to replay on this system and hardware; take fewer steps, or fewer errors');
  return { propagator, pulse, pulseOf };
}

/** The amplitude of each level, from a state in the propagator's coordinates. */
export function amplitudesOf({ form, system }: Propagator, state: readonly number[]): Complex[] {
  const amplitudes = system.cost.map((): Complex => [0, 0]);
  form.levels.forEach(
    (level, i) => (amplitudes[level] = plus(amplitudes[level], product(form.phases[i], [state[i], 0]))),
  );
  return amplitudes;
}

/** On the paper's system, where ψ = (x₁, −ix₂, −x₃). */
export function vectorOf(propagator: Propagator, state: readonly number[]): Vector {
  const [[x1], [, minusX2], [minusX3]] = amplitudesOf(propagator, state);
  return [x1, 0 - minusX2, 0 - minusX3];
}
