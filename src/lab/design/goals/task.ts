// A required fidelity on given steps: the search for a start, and the rounds that take it to a local optimum.
import type { Member } from '../../../control/hardware.ts';
import { optimise } from '../../../control/optimiser/optimise.ts';
import type { Guess } from '../../../control/optimiser/transcription.ts';
import { Propagator } from '../../../control/propagator.ts';
import { MAX_ITERATIONS } from '../../../paper/direct/solve.ts';
import { Follower, startFrom, type Point, type Report } from '../follow.ts';
import { costScaleOf, type Timing } from '../goal.ts';
import { infidelityOf, penaltyOf } from '../penalty.ts';
import { transcribe } from '../transcribe.ts';
import { FIRST_POWER, plainPricing, priceOf, smoothMaximum, weightAt, type Pricing } from './price.ts';

export interface Demand {
  propagator: Propagator;
  /** The systems on which the fidelity is required. The first is the nominal one, and its cost is the one that counts. */
  members: Member[];
  /** The infidelity that each may have. */
  allowed: number;
  report: Report;
}

export interface Attempt extends Point {
  timing: Timing;
  pricing: Pricing;
  /** The largest of the losses. */
  worst: number;
}

/** The barrier's blur, as a part of the objective: at a guess, beside a known minimum, and at the end. */
export const BLUR = { guess: 1e-2, near: 1e-5, last: 1e-9 };
/** From round to round the blur falls by CUT, and a penalty that has not done its job grows by these factors. */
const [CUT, STIFFENING, SHARPENING] = [100, 10, 4];
const MOST_POWER = 1 << 16;
const MOST_ROUNDS = 30;
/** A member keeps this share, so that it is felt if it becomes the worst. */
const LEAST_SHARE = 1e-6;
/** The first stiffness, in units of the cost's scale. */
const FIRST_STIFFNESS = 3;
/** Where the fidelity is all that matters, its weight is this many times the cost's scale over the allowed distance. */
const OVERRIDING = 1e3;
/** A cost below this part of its scale is as good as 0. */
const LEAST_COST = 1e-6;
/** An infidelity of this part of the allowed one is not worth lowering, while only the goal is in question. */
export const AMPLE = 1e-2;

/** How far below the allowed infidelity an answer may end. Several members take more rounds for each digit. */
export const toleranceOf = ({ allowed, members }: Demand): number =>
  Math.max(1e-14, (members.length > 1 ? 1e-4 : 1e-6) * Math.min(allowed, 1 - allowed));

export class Task {
  private readonly follower: Follower;
  private readonly costScale: number;

  constructor(
    readonly demand: Demand,
    readonly timing: Timing,
  ) {
    const { propagator, members, report } = demand;
    this.costScale = costScaleOf(propagator, timing.finalTime);
    const problem = this.transcribed(propagator, FIRST_STIFFNESS * this.costScale);
    this.follower = new Follower(problem, infidelityOf(propagator.form), members.length, report);
  }

  private transcribed(propagator: Propagator, weight: number) {
    const members = this.demand.members.map((member, m) => ({ ...member, share: m === 0 ? 1 : 0 }));
    return transcribe(propagator, { ...this.timing, weight }, members);
  }

  get landscape() {
    return this.follower.problem.landscape;
  }

  /** The penalty that is 0 just where the goal is met. */
  get firstPricing(): Pricing {
    const { members, allowed } = this.demand;
    return { ...plainPricing(FIRST_STIFFNESS * this.costScale, members.length), offset: Math.sqrt(allowed) };
  }

  /** The lowest minimum found of the cost plus this penalty, or else of the worst infidelity alone. */
  search(pricing?: Pricing): { guess: Guess; objective: number } {
    const { propagator, members, report } = this.demand;
    const { system, hardware, form } = propagator;
    const used = pricing ?? plainPricing(1, members.length);
    const subject = pricing
      ? propagator
      : new Propagator({ ...system, cost: system.cost.map(() => 0) }, hardware);
    const problem = this.transcribed(subject, used.stiffness);
    const { control, objective } = optimise(
      { ...problem, penalty: penaltyOf(infidelityOf(form), members.length, priceOf(used)) },
      MAX_ITERATIONS,
      (progress) => report(progress.steps, progress.objective),
    );
    return { guess: startFrom(control, BLUR.near), objective };
  }

  private descend(guess: Guess, pricing: Pricing, from: number, to: number, enough?: number): Attempt {
    const point = this.follower.descend(guess, {
      price: priceOf(pricing),
      // With decay an infidelity is a difference from 1, and has the rounding error of that.
      stiffness:
        this.demand.propagator.rates.damping > 0
          ? pricing.stiffness / this.demand.allowed
          : pricing.stiffness,
      from: Math.max(from, to),
      to,
      isEnough: enough === undefined ? undefined : (losses) => Math.max(...losses) < enough,
    });
    return { ...point, timing: this.timing, pricing, worst: Math.max(...point.losses) };
  }

  /** The multipliers' update among the members, and whether the smooth maximum is within `tolerance` of the true one. */
  private static rebalance({ pricing, losses, worst }: Attempt, tolerance: number) {
    const { loss, parts } = smoothMaximum(pricing, losses);
    const isBalanced = worst - loss <= tolerance;
    const power = isBalanced ? pricing.power : Math.min(MOST_POWER, SHARPENING * pricing.power);
    const kept = parts.map((part) => Math.max(LEAST_SHARE, part));
    const sum = kept.reduce((total, share) => total + share);
    return { loss, isBalanced, next: { ...pricing, power, shares: kept.map((share) => share / sum) } };
  }

  /**
   * The lowest worst infidelity near a guess, or one that is ample. The blurs are parts of the infidelity, which is taken
   * from the attempt `like` this one. The cost only decides between pulses that are as good.
   */
  mostFaithful(guess: Guess, firstBlur: number, lastBlur: number, like?: Attempt): Attempt {
    const { allowed, members } = this.demand;
    const stiffness = (OVERRIDING * this.costScale) / Math.sqrt(allowed);
    const sizeAt = (loss: number): number =>
      Math.max(Math.min(loss, 1 - loss), Math.min(allowed, 1 - allowed));
    let pricing = plainPricing(stiffness, members.length);
    if (like?.losses.length === members.length && firstBlur <= BLUR.near)
      pricing = {
        ...pricing,
        shares: like.pricing.shares,
        power: Math.max(FIRST_POWER, like.pricing.power / 16),
      };
    let size = sizeAt(like?.worst ?? 0.5);
    let [part, blur] = [firstBlur, firstBlur * stiffness * size];
    for (let round = 1; ; round++) {
      part = Math.max(lastBlur, part / CUT);
      const attempt = this.descend(guess, pricing, blur, part * stiffness * size, AMPLE * allowed);
      const tolerance = Math.max(toleranceOf(this.demand) / 4, 100 * lastBlur * sizeAt(attempt.worst));
      const { isBalanced, next } = Task.rebalance(attempt, tolerance);
      const isSharp = part === lastBlur && size < 2 * sizeAt(attempt.worst);
      if (attempt.worst < AMPLE * allowed || (isSharp && isBalanced) || round === MOST_ROUNDS) return attempt;
      [guess, pricing, blur, size] = [
        startFrom(attempt.variables),
        next,
        attempt.blur,
        sizeAt(attempt.worst),
      ];
    }
  }

  /** The least cost near a guess that meets the demand. If there is none, the attempt's `worst` shows that. */
  cheapest(guess: Guess, first: Pricing, cost: number): Attempt {
    const { allowed } = this.demand;
    const tolerance = toleranceOf(this.demand);
    const aim = Math.sqrt(allowed - tolerance / 2);
    const sizeAt = (value: number): number => Math.max(value, LEAST_COST * this.costScale);
    let [pricing, part, blur, lastMiss] = [first, BLUR.near, BLUR.near * sizeAt(cost), Infinity];
    for (let round = 1; ; round++) {
      const attempt = this.descend(guess, pricing, blur, part * sizeAt(cost));
      const { loss, next } = Task.rebalance(attempt, tolerance / 4);
      const [distance, weight] = [Math.sqrt(loss), weightAt(pricing, loss)];
      const isMet = attempt.worst <= allowed && (weight === 0 || loss >= allowed - tolerance);
      if (isMet && part === BLUR.last) return attempt;
      const [multiplier, miss] = [2 * weight * distance, distance - aim];
      // A pulse nearby that met the demand would have a far lower objective than this minimum. So there is none.
      if (multiplier * miss > STIFFENING * this.costScale) return attempt;
      if (round === MOST_ROUNDS) return { ...attempt, converged: false };
      const isSlow = Math.abs(miss) > Math.max(lastMiss / STIFFENING, tolerance / (8 * aim));
      const stiffness = (isSlow && weight > 0 ? STIFFENING : 1) * pricing.stiffness;
      pricing = { ...next, stiffness, offset: aim - multiplier / (2 * stiffness) };
      [guess, blur, cost, lastMiss] = [
        startFrom(attempt.variables),
        attempt.blur,
        attempt.cost,
        Math.abs(miss),
      ];
      // The barrier stays while the pulse still has far to move.
      if (Math.abs(multiplier * miss) < 1e3 * attempt.blur) part = Math.max(BLUR.last, part / CUT);
    }
  }
}
