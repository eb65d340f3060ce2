// The shortest pulse that meets a constraint. The least angle θ(T) from the target rises and falls with the length T, so
// a root finder alone would skip windows. But θ has speed limits, so a length that fails rules out those around it.
// The search marches up from 0, and moves on only from a length below which all are ruled out.
import { isInputError } from '../../../base/input/error.ts';
import { minBy, sum } from '../../../base/sequence.ts';
import type { CheckedCase } from '../case.ts';
import { pulseFrom } from '../commands.ts';
import { speedsOf, type Timing } from '../goal.ts';
import { angleOf, speedLimitOf } from '../speed-limit.ts';
import { mostFaithful, type Constraint } from './fixed-time.ts';
import { aimOf, toleranceOf, type Attempt } from './multipliers.ts';

/** A window narrower than this part of its time may be skipped, or the march would crawl wherever it nearly succeeds. */
const LEAST_STEP = 5e-3;
/** θ is found to this part of its gap from the goal, which is then about the error of a step. */
const ROUGHNESS = 0.03;
/** The time is found to this part of itself, as the infidelity is to a millionth. */
const PRECISION = 1e-7;
/** A hard goal can take many turns. So the search goes on for this many radians of the weakest control, and then while it gains. */
const PATIENCE = { least: 20, most: 1000 };

interface Probe extends Attempt {
  time: number;
  /** θ less the goal's, and dθ/dT. */
  gap: number;
  slope: number;
  /** The span of lengths that it rules out. Once the goal is passed, that is none. */
  from: number;
  to: number;
  isSearched: boolean;
}

/** At a minimum, dθ/dT is simply that of the same pulse played more slowly. */
function slopeOf({ propagator, members }: Constraint, { variables, timing, multipliers }: Attempt): number {
  const [before, after] = [timing.finalTime, (1 + PRECISION) * timing.finalTime].map((finalTime) => {
    const pulse = pulseFrom(variables, propagator, { ...timing, finalTime });
    return sum(
      members.map((member, m) => multipliers[m] * angleOf(1 - propagator.propagate(pulse, member).fidelity)),
    );
  });
  return (after - before) / (PRECISION * timing.finalTime);
}

/** From the longest length that is ruled out with all below it, and the probe after that one. */
function nextTime(short: Probe, next?: Probe): number {
  // If θ keeps its slope, a probe there just rules out what lies between. Where waiting loses nothing, this is Newton's step.
  const [ahead, behind] = [short.to - short.time, short.time - short.from];
  const toRoot = short.gap / Math.max(0, -short.slope);
  const step = behind < Infinity ? Math.max(ahead, (ahead + behind) / (1 + behind / toRoot)) : Infinity;
  const time = short.time + Math.min((1 - ROUGHNESS) * step, toRoot, short.time);
  if (!next) return time;
  if (next.from < Infinity) return Math.min(time, (short.to + next.from) / 2);
  const newton = [time, next.time - next.gap / next.slope].find((one) => one > short.time && one < next.time);
  return newton ?? (short.time + next.time) / 2;
}

/**
 * Failing that, the most faithful pulse, with the time up to which it `searched`. `earlier` is the answer to a weaker
 * constraint, so no shorter pulse can meet this one.
 */
export function leastTime(
  constraint: Constraint,
  checked: CheckedCase,
  earlier?: Attempt,
): Attempt & { searched?: number } {
  const { propagator, allowed } = constraint;
  const period = checked.samplePeriod ?? 0;
  const { falling, rising, longest } = speedLimitOf(propagator, 1 - allowed, checked.timing.ramp);
  const weakest = speedsOf(propagator).weakest || falling;
  let probes: Probe[] = [];
  const isSearchedWithin = (span: number, time: number): boolean =>
    probes.some((one) => one.isSearched && Math.abs(one.time - time) <= span);

  /** It follows the minima on either side. Another may take over once the target has turned by a radian, so then it searches too. */
  function probe(timing: Timing, search = !isSearchedWithin(1 / falling, timing.finalTime)): void {
    const time = timing.finalTime;
    const own = probes.find((one) => one.time === time);
    const sides = [probes.findLast((one) => one.time < time), probes.find((one) => one.time > time)].filter(
      (one) => one !== undefined,
    );
    const starts = [
      ...sides,
      ...(earlier && probes.length === 0 ? [earlier] : []),
      ...(search ? ['search' as const] : []),
    ];
    const found = mostFaithful(constraint, timing, starts, ROUGHNESS);
    const best = minBy(own ? [own, ...found] : found, ({ worst }) => worst);
    const gap = angleOf(best.worst) - Math.asin(aimOf(allowed));
    // Steps that grow with the pulse leave it no way to wait, once the drift turns by a radian in each.
    const behind =
      period > 0 || propagator.rates.drift * time <= timing.steps
        ? Math.max(gap, Number.EPSILON) / rising
        : 0;
    const from = allowed - best.worst > toleranceOf(allowed) ? Infinity : (1 - PRECISION) * time - behind;
    const to = time + Math.max(gap / falling, LEAST_STEP * time, 1.5 * period);
    const isSearched = search || Boolean(own?.isSearched);
    probes = [
      ...probes.filter((one) => one !== own),
      { ...best, time, gap, slope: slopeOf(constraint, best), from, to, isSearched },
    ];
    probes.sort((a, b) => a.time - b.time);

    // A neighbour whose minimum is clearly beaten here may have ruled out too much, so it tries this one too.
    const isBeaten = ({ worst }: Attempt): boolean =>
      worst - best.worst > ROUGHNESS * Math.abs(best.worst - allowed) + toleranceOf(allowed);
    if (own && !isBeaten(own)) return;
    for (const [k, side] of sides.entries())
      if (isBeaten(found[k]) && falling * Math.abs(side.time - time) < 1) probe(side.timing, false);
  }

  probe(earlier?.timing ?? checked.timing);
  while (true) {
    const k = probes.findIndex((one, i) => one.worst <= allowed || !(probes[i + 1]?.from <= one.to));
    const [short, next] = [probes[k], probes.at(k + 1)];
    const isClosed = next && next.time - short.time <= Math.max(PRECISION * next.time, 1.5 * period);
    const answer = short.worst <= allowed ? short : isClosed && next;
    if (answer) {
      // Another minimum may have come ahead since the last search.
      if (isSearchedWithin(Math.sqrt(PRECISION) * short.time, short.time)) return answer;
      probe(short.timing, true);
      continue;
    }
    const [best, sooner] = [short.time, short.time / 3].map((time) =>
      minBy(probes, (one) => (one.time <= time ? one.worst : Infinity)),
    );
    const oddsOf = ({ worst }: Probe): number => worst / (1 - worst);
    const radians = oddsOf(best) < (1 - ROUGHNESS) * oddsOf(sooner) ? PATIENCE.most : PATIENCE.least;
    if (!next && short.time > Math.min(longest, radians / weakest)) return { ...best, searched: short.time };
    try {
      const least = short.time + (period || (PRECISION * short.time) / 2);
      const time = Math.max(least, Math.min(nextTime(short, next), (next?.time ?? Infinity) - period));
      // This rounds to the nearest sample, where rounding up would leave gaps.
      probe(checked.timingAt(time - period / 2));
    } catch (error) {
      if (isInputError(error)) return { ...best, searched: short.time }; // past the limits of size
      throw error;
    }
  }
}
