// The best pulse found on equal steps, for any system and hardware.
import type { Progress } from '../../control/optimiser/optimise.ts';
import { checkCallback, onlyKeys } from '../../base/input/checks.ts';
import type { Hardware } from '../../control/hardware.ts';
import type { Propagator } from '../../control/propagator.ts';
import { performanceOf, type Performance } from '../../control/robustness.ts';
import type { System } from '../../control/system.ts';
import type { AnyPulse } from '../../base/pulse.ts';
import { sum } from '../../base/sequence.ts';
import { checkCase, type CheckedCase, type DesignCase } from './case.ts';
import { essentialOf, pulseFrom } from './commands.ts';
import { speedsOf, withCostOver, type Goal } from './goal.ts';
import { meetGoal } from './goals/meet.ts';
import { notesOf } from './notes.ts';
import type { Replay, Report } from './task.ts';
import { leastObjective } from './weighted.ts';

export { checkCase, checkDesignWeight, type DesignCase } from './case.ts';

/** For a required fidelity, `weight` is the one that the design ended with: what a little more fidelity would cost. */
export interface Design extends Goal, Required<Hardware> {
  system: System;
  /** The case's `fidelity`, if it has one. */
  requiredFidelity?: number;
  /** The cost plus the weighted miss: with errors, the mean over the nominal system and the two ends of each. */
  objective: number;
  /** These two are the nominal system's. Like the objective, they come from the exact dynamics. */
  cost: number;
  fidelity: number;
  /** The least over every pair of errors in their ranges. */
  worstFidelity: number;
  /** Whether the control is a local minimum, and has any required fidelity. If not, it is the best that was found. */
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

/**
 * The optimiser gets the objective in a unit of the problem's own: what the dearest level costs while the controls turn
 * the state by a radian. So it does the same arithmetic whatever the user's unit of time.
 */
function costUnitOf(propagator: Propagator, { timing, weight, fidelity }: CheckedCase): number {
  const time = 1 / speedsOf(propagator).control;
  const unit = Math.max(...propagator.system.cost) * (time < Infinity ? time : timing.finalTime);
  return unit || (fidelity === undefined && weight) || 1;
}

/** The design of a checked case, with what a plot of it needs. `onReplay` is told what part of a replay is done. */
export function designWithPerformance(
  system: System,
  checked: CheckedCase,
  onProgress?: (progress: Progress) => void,
  onReplay?: (done: number) => void,
): { design: Design | DesignWithControls; performance: Performance<AnyPulse> } {
  const { propagator, hardware, fidelity: required } = checked;
  const { controls, isNamed } = propagator.system;
  const essential = essentialOf(propagator);
  const unit = costUnitOf(essential, checked);
  const scaled = withCostOver(essential, unit);
  let iterations = 0;
  const report: Report = (steps, objective) =>
    onProgress?.({ steps, iterations: ++iterations, objective: unit * objective });
  const replay: Replay = (variables, timing) =>
    performanceOf(propagator, pulseFrom(variables, essential, timing, controls), onReplay);
  const found =
    required === undefined
      ? leastObjective(scaled, { ...checked.timing, weight: checked.weight / unit }, report, replay)
      : meetGoal(scaled, { ...checked, fidelity: required }, report, replay);

  const { timing, performance, converged } = found;
  const { members, cost, fidelity, worst, pulse } = performance;
  const weight = required === undefined ? checked.weight : unit * found.weight;
  const design = {
    system,
    ...timing,
    weight,
    ...(required !== undefined && { requiredFidelity: required }),
    ...hardware,
    objective: sum(members.map((member) => member.cost + weight * member.elsewhere)) / members.length,
    cost,
    fidelity,
    worstFidelity: worst.fidelity,
    converged,
    notes: notesOf(checked, found),
    ...(isNamed ? { controls: pulse.controls } : { control: pulse.controls.control }),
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
  const checked = checkCase(given);
  return designWithPerformance(given.system, checked, options.onProgress).design;
}
