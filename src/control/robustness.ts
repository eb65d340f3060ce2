// The performance of a pulse on a system, over the whole range of each error. It can be good at the members and poor between them.
import { significant } from '../base/numerics/rounding.ts';
import { linspace, minBy } from '../base/sequence.ts';
import { NOMINAL, RING_DOWN, errorsOf, offBy, type Member } from './hardware.ts';
import type { Peak, Propagated, Propagator } from './propagator.ts';
import type { AnyPulse, Pulse } from '../base/pulse.ts';

/** Each error is tried alone, at the ends of this many equal intervals. It is even, so that 0 is among them. */
const INTERVALS = 40;

/** A dip is worth a warning if it doubles what the members lose, or is large by itself; but not if it is slight. */
const SLIGHT_DIP = 1e-3;
const LARGE_DIP = 0.05;

export interface Scan {
  of: keyof Member;
  points: (Propagated & { error: number })[];
}

/** What it extends is the nominal system's. */
export interface Performance<P extends AnyPulse = Pulse> extends Propagated {
  members: Propagated[];
  scans: Scan[];
  worstFidelity: number;
  /** A sentence for each scan that dips between the members, or whose error acts on nothing. */
  notes: string[];
  /** For a plot. */
  propagator: Propagator;
  pulse: P;
}

/** The limit on a command's work, in units of about a microsecond: some five minutes. */
export const MAX_WORK = 3e8;

/** That of `performanceOf`, for equal steps with controls up to `peak`. */
export const replayWork = (propagator: Propagator, finalTime: number, steps: number, peak: Peak): number =>
  (1 + (INTERVALS + 1) * errorsOf(propagator.hardware).length) *
  (steps * propagator.seriesIn(finalTime / steps, peak) +
    propagator.seriesIn(RING_DOWN * propagator.tau, peak)) *
  propagator.seriesWork;

const endsOf = ({ points }: Scan): Propagated[] => [points[0], points[INTERVALS]];

function dipNotes(scan: Scan, nominal: Propagated): string[] {
  const { error, fidelity } = minBy(scan.points, (point) => point.fidelity);
  const atMembers = Math.min(...[nominal, ...endsOf(scan)].map((member) => member.fidelity));
  if (atMembers - fidelity <= Math.max(SLIGHT_DIP, Math.min(LARGE_DIP, 1 - atMembers))) return [];
  return [
    `The fidelity is ${atMembers.toFixed(4)} at worst with no ${scan.of} error and at both ends of its range, ` +
      `but falls to ${fidelity.toFixed(4)} between them, at an error of ${significant(100 * error, 3)}%.`,
  ];
}

/** An error is a factor, and a factor on zero changes nothing. On resonance, that is easy to overlook. */
function idleNotes({ rates }: Propagator, { of }: Scan): string[] {
  if (of === 'control') {
    return rates.controls.some((rate) => rate > 0)
      ? []
      : ['The control error acts on nothing, because no control moves the state.'];
  }
  if (rates.drift > 0) return [];
  return [
    'The drift error acts on nothing: it is a factor on the drift, which does not move the state. ' +
      'So the worst fidelity says nothing about an error in the detuning.',
  ];
}

/** `onProgress` is told what part is done. */
export function performanceOf<P extends AnyPulse>(
  propagator: Propagator,
  pulse: P,
  onProgress?: (done: number) => void,
): Performance<P> {
  const errors = errorsOf(propagator.hardware);
  let replays = 0;
  function replay(member: Member): Propagated {
    const before = replays++;
    return propagator.propagate(pulse, member, (done) =>
      onProgress?.((before + done) / (1 + (INTERVALS + 1) * errors.length)),
    );
  }
  const nominal = replay(NOMINAL);
  const scans = errors.map(({ of, size }) => ({
    of,
    points: linspace(-1, 1, INTERVALS).map((part) => ({
      error: part * size,
      ...replay(offBy(of, part * size)),
    })),
  }));
  return {
    ...nominal,
    members: [nominal, ...scans.flatMap(endsOf)],
    scans,
    worstFidelity: Math.min(
      nominal.fidelity,
      ...scans.flatMap(({ points }) => points.map(({ fidelity }) => fidelity)),
    ),
    notes: scans.flatMap((scan) => [...idleNotes(propagator, scan), ...dipNotes(scan, nominal)]),
    propagator,
    pulse,
  };
}
