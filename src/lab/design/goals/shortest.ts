// The shortest pulse that meets a demand. Let θ(T) be the least angle from the target that a pulse of length T can reach.
// It is about linear in T, so Newton's method finds where it equals the allowed angle. At a minimum, its slope is simply
// that of the same pulse played more slowly.
import { isInputError } from '../../../base/input/error.ts';
import { AMPLITUDE, randomNumbers } from '../../../control/optimiser/guesses.ts';
import type { Guess } from '../../../control/optimiser/transcription.ts';
import { radiansIn, type Clock } from '../case.ts';
import { pulseFrom } from '../commands.ts';
import { startFrom } from '../follow.ts';
import { speedsOf, type Timing } from '../goal.ts';
import { angleOf } from '../speed-limit.ts';
import { smoothMaximum } from './price.ts';
import { AMPLE, BLUR, Task, toleranceOf, type Attempt, type Demand } from './task.ts';

/** The time is first found roughly: on few steps, under a strong barrier, and to this part of itself. */
const ROUGH = { steps: 50, stepsPerRadian: 2, blur: 1e-4, tolerance: 5e-3 };
/** Then it is found to this part, on the real steps. */
const TIME_TOLERANCE = 1e-7;
/** The factors by which the time may change from one attempt to the next, until the answer is bracketed. */
const [MOST_SHRINKING, LEAST_GROWTH, MOST_GROWTH] = [0.85, 1.05, 2];
/** More time is given up once this factor on it has not lowered the odds of a miss by a few percent, ... */
const [PATIENCE, PROGRESS] = [4, 0.97];
/** ... or once the controls at their bounds could turn the state by this many radians. */
const MOST_RADIANS = 1000;
/** Halvings of the interval around the best time, where decay makes longer pulses worse. */
const PEAK_HALVINGS = 8;
const MOST_ATTEMPTS = 40;
const MOST_SEARCHES = 4;
/** The part by which a pulse is slowed to find the slope. */
const STRETCH = 1e-6;

const timeOf = ({ timing }: Attempt): number => timing.finalTime;
const oddsOf = ({ worst }: Attempt): number => worst / Math.max(1 - worst, Number.EPSILON);

export class Shortest {
  constructor(
    private readonly demand: Demand,
    private readonly clock: Clock,
  ) {}

  private isMet = ({ worst }: Attempt): boolean => worst <= this.demand.allowed;

  /** There is none past the limits of size. */
  private timingAt(time: number): Timing | undefined {
    try {
      return speedsOf(this.demand.propagator).control * time > MOST_RADIANS
        ? undefined
        : this.clock.timingAt(time);
    } catch (error) {
      if (isInputError(error)) return undefined;
      throw error;
    }
  }

  private roughAt = (finalTime: number): Timing | undefined => {
    const timing = this.timingAt(finalTime);
    const enough = Math.max(ROUGH.steps, ROUGH.stepsPerRadian * radiansIn(this.demand.propagator, finalTime));
    return timing && { ...timing, finalTime, steps: Math.min(timing.steps, enough) };
  };

  /** dθ/dT. It is 0 where the descent stopped at an ample fidelity. */
  private slopeOf(attempt: Attempt): number {
    const { propagator, members, allowed } = this.demand;
    const { variables, timing, pricing } = attempt;
    if (attempt.worst < AMPLE * allowed) return 0;
    const { controls } = propagator.system;
    const [before, after] = [1 - STRETCH, 1 + STRETCH].map((factor) => {
      const pulse = pulseFrom(variables, controls, controls, {
        ...timing,
        finalTime: factor * timing.finalTime,
      });
      const losses = members.map((member) => 1 - propagator.propagate(pulse, member).fidelity);
      return angleOf(smoothMaximum(pricing, losses).loss);
    });
    return (after - before) / (2 * STRETCH * timing.finalTime);
  }

  /** Newton's estimate of the least time, if more time helps here. */
  private estimate(attempt: Attempt): number | undefined {
    const slope = this.slopeOf(attempt);
    const aim = angleOf(this.demand.allowed - toleranceOf(this.demand) / 2);
    return slope < 0 ? timeOf(attempt) + (aim - angleOf(attempt.worst)) / slope : undefined;
  }

  /** The most faithful pulse on other steps that an earlier attempt leads to. */
  private attempt(timing: Timing, lastBlur: number, earlier?: Attempt): Attempt {
    const { propagator } = this.demand;
    const task = new Task(this.demand, timing);
    const speeds = speedsOf(propagator);
    const duration = Math.max(1, speeds.control * timing.finalTime) / timing.steps;
    const [feedback] = task.landscape.guesses({ cells: timing.steps, duration }, randomNumbers());
    if (!earlier) return task.mostFaithful(feedback, BLUR.guess, lastBlur);

    const m = propagator.system.controls.length;
    const resampled =
      (pace: number, slack: number): Guess =>
      (variable, states, at) => {
        const step = Math.floor(
          (pace * (Math.floor(variable / m) + 0.5) * earlier.timing.steps) / timing.steps,
        );
        return step < earlier.timing.steps
          ? (1 - slack) * earlier.variables[m * step + (variable % m)]
          : feedback(variable, states, at);
      };
    const ratio = timing.finalTime / timeOf(earlier);
    // A pulse that is slowed by a radian of the drift falls out of step with it. So it is cut, or continued, instead.
    if (Math.abs(timing.finalTime - timeOf(earlier)) * propagator.rates.drift > 1)
      return task.mostFaithful(resampled(ratio, 1 - AMPLITUDE), BLUR.guess, lastBlur, earlier);
    // The barrier must be strong enough to let the switchings move as far as they need to.
    const move = Math.abs(ratio - 1) + (timing.steps === earlier.timing.steps ? 0 : 1 / earlier.timing.steps);
    const blur = Math.min(BLUR.guess, Math.max(lastBlur, move));
    return task.mostFaithful(resampled(1, blur), blur, lastBlur, earlier);
  }

  /** The better of an attempt and a whole search on its steps. */
  private searched(attempt: Attempt, lastBlur: number): Attempt {
    const task = new Task(this.demand, attempt.timing);
    const other = task.mostFaithful(task.search().guess, BLUR.near, lastBlur, attempt);
    return other.worst < attempt.worst - toleranceOf(this.demand) ? other : attempt;
  }

  /** Lengthens the pulse until it meets the demand. Failing that, it returns the most faithful one. */
  private grow(first: Timing): Attempt {
    let latest = this.attempt(this.roughAt(first.finalTime) ?? first, ROUGH.blur);
    let [best, lastGain] = [latest, latest];
    while (!this.isMet(latest) && timeOf(latest) < PATIENCE * timeOf(lastGain)) {
      const factor = (LEAST_GROWTH * (this.estimate(latest) ?? Infinity)) / timeOf(latest);
      const timing = this.roughAt(Math.min(MOST_GROWTH, factor) * timeOf(latest));
      if (!timing) break;
      const shorter = latest;
      latest = this.attempt(timing, ROUGH.blur, shorter);
      const hasGained = (): boolean => oddsOf(latest) < PROGRESS * oddsOf(lastGain);
      if (!this.isMet(latest) && !hasGained()) latest = this.searched(latest, ROUGH.blur);
      if (this.isMet(latest)) return this.solve(shorter, this.roughAt, true, latest);
      if (hasGained()) lastGain = latest;
      if (latest.worst < best.worst) best = latest;
    }
    for (let count = 0, factor = MOST_GROWTH; count < PEAK_HALVINGS && !this.isMet(best); count++) {
      factor = Math.sqrt(factor);
      const timing = this.roughAt(timeOf(best) * (this.slopeOf(best) < 0 ? factor : 1 / factor));
      const other = timing && this.attempt(timing, ROUGH.blur, best);
      if (other && other.worst < best.worst) best = other;
    }
    return this.isMet(best) ? this.solve(best, this.roughAt, true) : best;
  }

  /** Newton's method from one attempt, kept within what is known to be too short and long enough. */
  private solve(
    first: Attempt,
    timingAt: (time: number) => Timing | undefined,
    isRough: boolean,
    long?: Attempt,
  ): Attempt {
    const period = isRough ? undefined : this.clock.samplePeriod;
    const [blur, tolerance] = isRough ? [ROUGH.blur, ROUGH.tolerance] : [BLUR.last, TIME_TOLERANCE];
    let short: Attempt | undefined;
    let [latest, best] = [first, first];
    for (let count = 0; count < MOST_ATTEMPTS; count++) {
      if (this.isMet(latest)) long = latest;
      else short = latest;
      const [low, high] = [short ? timeOf(short) : 0, long ? timeOf(long) : Infinity];
      if (long && high - low <= Math.max(tolerance * high, 1.5 * (period ?? 0))) break;
      if (latest === long && this.demand.allowed - long.worst <= toleranceOf(this.demand)) break;

      let time = this.estimate(latest);
      if (time !== undefined && Math.abs(time / timeOf(latest) - 1) < tolerance) {
        if (isRough || latest === long) return latest;
        time = (1 + tolerance / 2) * time;
      }
      if (short && long) time = time !== undefined && time > low && time < high ? time : (low + high) / 2;
      else if (long) time = Math.max(time ?? 0, MOST_SHRINKING * high);
      else if (time === undefined || latest.worst > best.worst) break;
      else time = Math.min(time, low / MOST_SHRINKING);
      if (period) time = period * Math.min(Math.ceil(time / period), Math.round(high / period) - 1);

      const timing = timingAt(time);
      if (!timing) break;
      latest = this.attempt(timing, blur, short && time - low < high - time ? short : (long ?? latest));
      if (latest.worst < best.worst) best = latest;
    }
    return long ?? best;
  }

  /** From an attempt on the real steps. */
  private refine(first: Attempt): Attempt {
    const { samplePeriod } = this.clock;
    // The default number of steps follows the time, but must hold still while the last digits are found.
    const timingAt = (finalTime: number): Timing | undefined => {
      const free = this.timingAt(finalTime);
      return free && (samplePeriod === undefined ? { ...free, steps: first.timing.steps } : free);
    };
    return this.solve(first, timingAt, false);
  }

  /** From an answer to a demand that has since grown a little. */
  near(known: Attempt): Attempt {
    const task = new Task(this.demand, known.timing);
    return this.refine(
      task.mostFaithful(startFrom(known.variables, BLUR.guess), BLUR.guess, BLUR.last, known),
    );
  }

  /** `first` is known to be no longer than the answer. */
  find(first: Timing): Attempt {
    let best = this.grow(first);
    // Another local minimum may do better at this time, and so lead to a shorter one.
    for (let count = 0; count < MOST_SEARCHES; count++) {
      const timing = this.timingAt(timeOf(best)) ?? best.timing;
      const own = count === 0 ? this.attempt(timing, BLUR.last, best) : best;
      const other = this.searched(own, BLUR.last);
      if (other === best) break;
      const next = this.refine(other);
      if (count > 0 && this.isMet(best) && !(this.isMet(next) && timeOf(next) < timeOf(best))) break;
      best = next;
      if (Math.abs(timeOf(best) / timing.finalTime - 1) < 4 * ROUGH.tolerance) break;
    }
    return best;
  }
}
