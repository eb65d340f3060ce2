// The performance of a pulse on a system, over every pair of errors. It can be good at the members and poor elsewhere.
import { inner } from '../base/numerics/matrix.ts';
import { significant } from '../base/numerics/rounding.ts';
import { peakOf, type AnyPulse, type Pulse } from '../base/pulse.ts';
import { last, minBy } from '../base/sequence.ts';
import { FidelityMap, degreeFor, type Parts } from './fidelity-map.ts';
import { RING_DOWN, errorsOf, memberAt, membersOf, type Member } from './hardware.ts';
import { commandsOf, type Peak, type Propagated, type Propagator } from './propagator.ts';

/** A dip is worth a warning if it doubles what the members lose, or is large by itself; but not if it is slight. */
const SLIGHT_DIP = 1e-3;
const LARGE_DIP = 0.05;

/** What it extends is the nominal system's. */
export interface Performance<P extends AnyPulse = Pulse> extends Propagated {
  members: Propagated[];
  map: FidelityMap;
  /** The map's local minima, the lowest first, and the replay of that one. */
  dips: (Parts & { fidelity: number })[];
  worst: Propagated;
  /** For a plot. */
  propagator: Propagator;
  pulse: P;
}

/** The limit on a command's work, in units of about a microsecond: some five minutes. */
export const MAX_WORK = 3e8;

/** Of the map. The drift also acts through the ring-down, and as long again on the target. */
function degreesOf(propagator: Propagator, finalTime: number, peak: Peak): FidelityMap['degrees'] {
  const { rates, tau, hardware } = propagator;
  const controlRate = propagator.rateAt(peak) - propagator.rateAt(0);
  return {
    drift: degreeFor((hardware.driftError ?? 0) * rates.drift * (finalTime + 2 * RING_DOWN * tau)),
    control: degreeFor((hardware.controlError ?? 0) * controlRate * finalTime),
  };
}

/** That of `performanceOf`, for equal steps with controls up to `peak`. */
export function replayWork(propagator: Propagator, finalTime: number, steps: number, peak: Peak): number {
  const { drift, control } = degreesOf(propagator, finalTime, peak);
  const series =
    steps * propagator.seriesIn(finalTime / steps, peak) +
    propagator.seriesIn(RING_DOWN * propagator.tau, peak);
  // The search for the dips takes about a microsecond for each point and degree.
  return (drift + 1) * (control + 1) * (series * propagator.seriesWork + drift + control);
}

/** A sentence if the members hide how far the fidelity falls. */
export function dipNotes({ members, dips: [dip], worst, propagator }: Performance<AnyPulse>): string[] {
  const atMembers = Math.min(...members.map(({ fidelity }) => fidelity));
  if (atMembers - worst.fidelity <= Math.max(SLIGHT_DIP, Math.min(LARGE_DIP, 1 - atMembers))) return [];
  const errors = errorsOf(propagator.hardware).map(
    ({ of, size }) => `a ${of} error of ${significant(100 * size * dip[of], 3)}%`,
  );
  return [
    `The fidelity is ${atMembers.toFixed(4)} at worst with no error and at the ends of each range alone, ` +
      `but falls to ${worst.fidelity.toFixed(4)} at ${errors.join(' and ')}.`,
  ];
}

/** An error is a factor, and a factor on zero changes nothing. On resonance, that is easy to overlook. */
export const idleNotes = ({ rates, hardware }: Propagator): string[] =>
  errorsOf(hardware).flatMap(({ of }) => {
    if ((of === 'drift' ? [rates.drift] : rates.controls).some((rate) => rate > 0)) return [];
    return of === 'control'
      ? 'The control error acts on nothing, because no control moves the state.'
      : 'The drift error acts on nothing: it is a factor on the drift, which does not move the state. ' +
          'So the worst fidelity says nothing about an error in the detuning.';
  });

/** `onProgress` is told what part is done. */
export function performanceOf<P extends AnyPulse>(
  propagator: Propagator,
  pulse: P,
  onProgress?: (done: number) => void,
): Performance<P> {
  const { system, hardware, form } = propagator;
  const peaks = commandsOf(system, pulse).map(peakOf);
  const degrees = degreesOf(propagator, last(pulse.times) - pulse.times[0], peaks);
  const replays = new Map<string, Propagated>();
  const count = (degrees.drift + 1) * (degrees.control + 1) + 3 * errorsOf(hardware).length;
  function replay(member: Member): Propagated {
    const key = `${member.drift} ${member.control}`;
    const replayed =
      replays.get(key) ??
      propagator.propagate(pulse, member, (done) => onProgress?.((replays.size + done) / count));
    replays.set(key, replayed);
    return replayed;
  }
  const members = membersOf(hardware).map(replay);
  const map = new FidelityMap(degrees, (parts) =>
    form.overlap.map((row) => inner(row, replay(memberAt(hardware, parts)).state)),
  );
  const dips = map.dips();
  const worst = minBy([...members, replay(memberAt(hardware, dips[0]))], ({ fidelity }) => fidelity);
  return { ...members[0], members, map, dips, worst, propagator, pulse };
}
