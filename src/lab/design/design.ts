// The best pulse found on equal steps, for any system and hardware.
import { optimise, type Progress } from '../../control/optimiser/optimise.ts';
import { DEFAULTS, MAX_ITERATIONS, checkSteps } from '../../paper/direct/solve.ts';
import { checkCallback, numberIn } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { onlyKeys } from '../../base/input/keys.ts';
import { HARDWARE_KEYS, checkHardware, type Hardware } from '../../control/hardware.ts';
import { Propagator } from '../../control/propagator.ts';
import { performanceOf, type Performance } from '../../control/robustness.ts';
import { checkSystem, systemNotes, type System } from '../../control/system.ts';
import { significant } from '../../base/numerics/rounding.ts';
import type { AnyPulse } from '../../base/numerics/pulse.ts';
import { essentialOf, pulseFrom } from './commands.ts';
import { speedsOf, type Goal } from './goal.ts';
import { checkSize } from './size.ts';
import { transcribe } from './transcribe.ts';

/** Minimise the cost, plus `weight` times the population that ends on other levels than the target. */
export interface DesignCase extends Hardware {
  system: System;
  finalTime: number;
  /** By default 400, or more where the system turns too fast for that. */
  steps?: number;
  /** 1 by default. */
  weight?: number;
  /** The time over which the bounds open at the start, and close at the end. */
  ramp?: number;
}

export interface Design extends Required<Omit<DesignCase, 'ramp'>> {
  ramp?: number;
  /** What was minimised: with errors, the mean over the nominal system and the two ends of each. */
  objective: number;
  /** These two are the nominal system's. Like the objective, they come from the exact dynamics. */
  cost: number;
  fidelity: number;
  /** The least over the whole range of each error. */
  worstFidelity: number;
  /** Whether the control is a local minimum. If not, it is the last iterate. */
  converged: boolean;
  /** What the user should know about this answer, as sentences. */
  notes: string[];
  /** The command for each step. */
  control: number[];
}

/** For a system with `controls`: the commands of each, by its name. */
export interface DesignWithControls extends Omit<Design, 'control'> {
  controls: Record<string, number[]>;
}

export const checkDuration = numberIn(1e-24, 1e24);
export const checkDesignWeight = numberIn(0, 1e12);

const KEYS = ['system', 'finalTime', 'steps', 'weight', 'ramp', ...HARDWARE_KEYS];

/** Steps of a quarter radian lose about half a percent of a resonant drive. */
const STEPS_PER_RADIAN = 4;
/** A system that needs more is most likely in other units than its time. */
const MOST_DEFAULT_STEPS = 20_000;
/** A pulse has arrived if it leaves less than this on the other levels, and most of the population is on the target. */
const LEFT_BEHIND = 0.01;
/** An error that costs this much fidelity has not been mastered. */
const FRAGILE = 0.1;

function defaultSteps(radians: number): number {
  if (STEPS_PER_RADIAN * radians <= MOST_DEFAULT_STEPS)
    return Math.max(DEFAULTS.steps, STEPS_PER_RADIAN * radians);
  throw new InputError(
    `the state would turn by ${radians} radians, which takes over ${MOST_DEFAULT_STEPS} steps; ` +
      "is the final time in the inverse of the frequencies' unit? If so, give the number of steps",
  );
}

function missNotes({ fidelity, elsewhere, worstFidelity, propagator }: Performance<AnyPulse>): string[] {
  if (!propagator.form.isTarget.includes(true))
    return ['The target was not reached: no coupling leads to it from the start.'];
  if (elsewhere < LEFT_BEHIND && fidelity > 0.5) {
    if (fidelity - worstFidelity < FRAGILE) return [];
    return [
      `Within the range of the errors the fidelity falls to ${significant(worstFidelity, 4)}; a longer final time or a larger weight may raise it.`,
    ];
  }
  const share = (population: number): string => `${significant(100 * population, 3)}%`;
  const lost = 1 - fidelity - elsewhere;
  return [
    `The target was not reached: the fidelity is ${significant(fidelity, 4)}.` +
      (lost >= LEFT_BEHIND ? ` ${share(lost)} of the population has decayed.` : '') +
      (elsewhere >= LEFT_BEHIND
        ? ` ${share(elsewhere)} is left on other levels; a longer final time, more steps or a larger weight may bring it over.`
        : ''),
  ];
}

/** Throws an InputError for a case that is bad or too large. `radians` is how far the state turns. */
export function checkCase(given: unknown): {
  propagator: Propagator;
  hardware: Required<Hardware>;
  goal: Goal;
  radians: number;
} {
  const fields = onlyKeys(given, 'the case', KEYS);
  const hardware = checkHardware(fields);
  const propagator = new Propagator(checkSystem(fields.system), hardware);
  const finalTime = checkDuration(fields.finalTime, 'finalTime');
  const radians = Math.ceil(speedsOf(propagator).total * finalTime);
  const { steps = defaultSteps(radians), weight = DEFAULTS.weight } = fields;
  const goal: Goal = {
    finalTime,
    steps: checkSteps(steps, 'steps'),
    weight: checkDesignWeight(weight, 'weight'),
    ...(fields.ramp !== undefined && { ramp: numberIn(0, 1e24)(fields.ramp, 'ramp') }),
  };
  checkSize(propagator, goal);
  return { propagator, hardware, goal, radians };
}

/** The design, with what a plot of it needs. `onReplay` is told what part of the final replays is done. */
export function designWithPerformance(
  given: DesignCase,
  onProgress?: (progress: Progress) => void,
  onReplay?: (done: number) => void,
): { design: Design | DesignWithControls; performance: Performance<AnyPulse> } {
  const { propagator, hardware, goal, radians } = checkCase(given);
  const essential = essentialOf(propagator);
  const best = optimise(transcribe(essential, goal), MAX_ITERATIONS, onProgress);
  const { controls, isNamed } = propagator.system;
  const named = pulseFrom(best.control, essential.system.controls, controls, goal);
  const pulse = isNamed ? named : { times: named.times, controls: named.controls.control };
  const performance = performanceOf<AnyPulse>(propagator, pulse, onReplay);
  const { members, cost, fidelity, worstFidelity } = performance;
  const design = {
    system: given.system,
    ...goal,
    ...hardware,
    objective:
      members.reduce((sum, member) => sum + member.cost + goal.weight * member.elsewhere, 0) / members.length,
    cost,
    fidelity,
    worstFidelity,
    converged: best.converged,
    notes: [
      ...missNotes(performance),
      ...(radians > goal.steps
        ? [`The steps are too long to follow the system: that takes well over ${radians} of them.`]
        : []),
      ...performance.notes,
      ...systemNotes(propagator.system),
    ],
    ...(isNamed ? { controls: named.controls } : { control: named.controls.control }),
  };
  return { design, performance };
}

interface Options {
  onProgress?: (progress: Progress) => void;
}

/** Finds a local minimum: the lowest of a search over starts. Throws an InputError for a bad case or an unknown key. */
export function designPulse(
  given: DesignCase & { system: { controls: object } },
  options?: Options,
): DesignWithControls;
export function designPulse(given: DesignCase, options?: Options): Design;
export function designPulse(given: DesignCase, options: Options = {}): Design | DesignWithControls {
  onlyKeys(options, 'the options', ['onProgress']);
  checkCallback(options.onProgress, 'onProgress');
  return designWithPerformance(given, options.onProgress).design;
}
