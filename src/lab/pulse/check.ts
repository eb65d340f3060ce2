// Judges a pulse on the three-level system: replays it, and compares it with the optimum.
import { solveOptimal } from '../../paper/shooting/solve.ts';
import { messageOf } from '../../base/input/error.ts';
import { fault, inFile } from '../../base/input/text.ts';
import { evolveWithDecay } from '../../paper/model/schrodinger.ts';
import { last } from '../../base/numerics/sequence.ts';
import { scale } from '../../base/numerics/vector.ts';
import { ARRIVED, assess, extremesOf, missOf, type Extremes, type Outcome } from './assess.ts';
import { judgeOnSystem, needsSystem, type SystemAssessment } from './on-system.ts';
import { durationsOf, pulseOf, type Pulse } from './pulse.ts';
import { closerReadings } from '../read/closer.ts';
import { openPulse, type Opened, type PulseSource } from '../read/open.ts';
import { nameOf, type CheckOptions } from '../read/options.ts';
import { settingOf, understood, type Assumed, type Understood } from '../read/read.ts';
import { pulseOfReading, type Reading } from '../read/samples.ts';
import { COST_RESOLUTION } from './wording.ts';

export type { CheckOptions };

export interface Assessment extends Understood, Assumed, Outcome, Extremes {
  /** Null where the optimum is not known. A warning then says why. */
  optimalCost: number | null;
  excess: number | null;
  /** False from a southern start, where `optimalCost` is only the best found. */
  guaranteed: boolean;
  /** Why the cost is below the optimum, if it is. */
  belowOptimum: string | null;
  /** Under decay. All else is without it. */
  decay?: { rate: number; lost: number; fidelity: number };
  warnings: string[];
}

export interface Checked {
  assessment: Assessment;
  /** The steps that were replayed, and the optimal control, in the same units. */
  pulse: Pulse;
  optimal?: Pulse;
}

/** To take X to −|3⟩ is to take −X to |3⟩. That is the optimum to compare with, unless X is the one in the north. */
function optimumFor(
  setting: Assumed,
  upToPhase: boolean,
  warnings: string[],
): { cost: number; pulse: Pulse; guaranteed: boolean } | undefined {
  const { delta, initial, bound } = setting;
  const isMirrored = upToPhase && initial[2] <= 0;
  if (isMirrored)
    warnings.push('the pulse ends near −|3⟩, so it is compared with the optimum from −X to |3⟩');
  const problem = { delta, bound, initial: isMirrored ? scale(initial, -1) : initial };
  try {
    const solution = solveOptimal(problem);
    warnings.push(...solution.notes);
    return {
      cost: solution.cost,
      pulse: pulseOf(solution),
      guaranteed: solution.guaranteed,
    };
  } catch (error) {
    warnings.push(`there is no optimum to compare with: ${messageOf(error)}`);
    return undefined;
  }
}

function whyBelow(miss: number, breach: number, guaranteed: boolean): string {
  const causes = [
    ...(miss > ARRIVED || (breach === 0 && guaranteed) ? ['misses the target'] : []),
    ...(breach > 0 ? ['exceeds the bound'] : []),
  ];
  return causes.length > 0
    ? `the cost is below the optimum only because the pulse ${causes.join(' and ')}`
    : 'the cost is below that of the cheapest extremal found, which is therefore not the optimum';
}

function underDecay(pulse: Pulse, { delta, initial }: Assumed, rate: number): Assessment['decay'] {
  const { state, lost } = evolveWithDecay(initial, { delta, rate }, pulse.controls, durationsOf(pulse));
  return { rate, lost, fidelity: Math.min(1, state[2] * state[2]) };
}

function judge(opened: Opened, options: CheckOptions): Checked {
  const { reading, warnings } = opened;
  const setting = settingOf(opened, options);
  const pulse = pulseOfReading(reading, setting.delta);
  const outcome = assess(pulse, setting);
  const miss = outcome.distanceUpToPhase;
  if (miss > ARRIVED) {
    if (last(reading.times) === 0) fault('the time never advances');
    const missOfOther = (other: Reading): number => missOf(pulseOfReading(other, setting.delta), setting);
    warnings.push(...closerReadings(opened, miss, missOfOther, options));
  }

  const extremes = extremesOf(reading, setting.bound, warnings);
  if (options.decay === undefined && opened.records.some(({ key }) => key === 'decay'))
    warnings.push(`the pulse mentions a decay, which is used only if ${nameOf(options, 'decay')} gives it`);

  const optimum = optimumFor(setting, outcome.upToPhase, warnings);
  const below = optimum && outcome.cost < optimum.cost * (1 - COST_RESOLUTION);
  const assessment: Assessment = {
    ...understood(opened),
    ...setting,
    ...outcome,
    optimalCost: optimum?.cost ?? null,
    excess: optimum ? outcome.cost - optimum.cost : null,
    guaranteed: optimum?.guaranteed ?? false,
    belowOptimum: below ? whyBelow(miss, extremes.breach, optimum.guaranteed) : null,
    ...extremes,
    ...(options.decay !== undefined && { decay: underDecay(pulse, setting, options.decay) }),
    warnings,
  };
  return { assessment, pulse, optimal: optimum?.pulse };
}

export type Examined = Checked | ReturnType<typeof judgeOnSystem>;

/** The assessment, with what a plot of it draws. */
export function examinePulse(source: PulseSource, options: CheckOptions = {}): Examined {
  const opened = openPulse(source, options);
  return inFile(opened.file, () => (needsSystem(opened, options) ? judgeOnSystem : judge)(opened, options));
}

/** Each kind of assessment lacks the other's fields. */
export type AnyAssessment =
  (Assessment & Partial<SystemAssessment>) | (SystemAssessment & Partial<Assessment>);

/** What `chatter check --json` prints. Throws an InputError that names the line. */
export const checkPulse = (source: PulseSource, options?: CheckOptions): AnyAssessment =>
  examinePulse(source, options).assessment;
