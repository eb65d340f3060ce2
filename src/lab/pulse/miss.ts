// How far a pulse misses its target, and whether it would arrive if its rows were read in another way.
import { fault } from '../../base/input/text.ts';
import type { AnyPulse } from '../../base/pulse.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { last } from '../../base/sequence.ts';
import { NOMINAL } from '../../control/hardware.ts';
import type { Propagated } from '../../control/propagator.ts';
import type { Performance } from '../../control/robustness.ts';
import { closerReadings } from '../read/closer.ts';
import type { Opened } from '../read/open.ts';
import type { CheckOptions } from '../read/options.ts';
import type { Reading } from '../read/samples.ts';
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
  const missAt = (outcome: Propagated): number =>
    paper && !hardware ? distanceUpToPhase(vectorOf(propagator, outcome.state)) : relativeMiss(outcome);
  function missOf(readings: Reading[]): number {
    const onProgress = (done: number) =>
      options.onProgress?.(done, `trying the reading ${readings[0].samples}`);
    return missAt(propagator.propagate(pulseOf(readings), NOMINAL, onProgress));
  }
  return closerReadings(opened, missAt(end), missOf, options);
}
