// The best pulse found on equal steps, for any system and hardware.
import type { Progress } from '../../control/optimiser/optimise.ts';
import { checkCallback, onlyKeys } from '../../base/input/checks.ts';
import type { Hardware } from '../../control/hardware.ts';
import { Propagator } from '../../control/propagator.ts';
import { performanceOf, type Performance } from '../../control/robustness.ts';
import { systemNotes, type System } from '../../control/system.ts';
import type { AnyPulse } from '../../base/pulse.ts';
import { checkCase, radiansIn, type CheckedCase, type DesignCase } from './case.ts';
import { essentialOf, pulseFrom } from './commands.ts';
import type { Report } from './follow.ts';
import { speedsOf, type Goal } from './goal.ts';
import { meetGoal } from './goals/meet.ts';
import { outOfReachNote, shortfallNotes, whirlNotes } from './notes.ts';
import { leastObjective, type Found } from './weighted.ts';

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
  /** The least over the whole range of each error. */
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

function optimised(
  checked: CheckedCase,
  onProgress?: (progress: Progress) => void,
  onReplay?: (done: number) => void,
) {
  const { propagator, timing, weight, fidelity } = checked;
  const { controls, isNamed } = propagator.system;
  const essential = essentialOf(propagator);
  const unit = costUnitOf(essential, checked);
  const scaled = new Propagator(
    { ...essential.system, cost: essential.system.cost.map((q) => q / unit) },
    propagator.hardware,
  );
  let iterations = 0;
  const report: Report = (steps, objective) =>
    onProgress?.({ steps, iterations: ++iterations, objective: unit * objective });
  const commandsOf = (found: Found) => pulseFrom(found.variables, essential.system.controls, controls, found);
  function replay(found: Found): Performance<AnyPulse> {
    const named = commandsOf(found);
    return performanceOf<AnyPulse>(
      propagator,
      isNamed ? named : { ...named, controls: named.controls.control },
      onReplay,
    );
  }

  if (fidelity !== undefined) {
    const { found, performance } = meetGoal(scaled, { ...checked, fidelity }, report, replay);
    return {
      found: { ...found, weight: unit * found.weight },
      replay: () => performance,
      commands: commandsOf(found).controls,
    };
  }
  const found = leastObjective(scaled, { ...timing, weight: weight / unit }, report);
  return { found: { ...found, weight }, replay: () => replay(found), commands: commandsOf(found).controls };
}

/**
 * The design of a checked case, with what a plot of it needs, and the note that says why it misses a required fidelity
 * if it does. `onReplay` is told what part of the final replays is done.
 */
export function designWithPerformance(
  system: System,
  checked: CheckedCase,
  onProgress?: (progress: Progress) => void,
  onReplay?: (done: number) => void,
): { design: Design | DesignWithControls; performance: Performance<AnyPulse>; outOfReach?: string } {
  const { propagator, hardware, fidelity: required } = checked;
  const { found, replay, commands } = optimised(checked, onProgress, onReplay);
  const performance = replay();
  const { finalTime, steps, weight, ramp, converged } = found;
  const { members, cost, fidelity, worstFidelity } = performance;
  const outOfReach =
    required !== undefined && worstFidelity < required
      ? outOfReachNote({ ...checked, fidelity: required }, found, performance)
      : undefined;
  const radians = radiansIn(propagator, finalTime);
  const design = {
    system,
    finalTime,
    steps,
    weight,
    ...(ramp !== undefined && { ramp }),
    ...(required !== undefined && { requiredFidelity: required }),
    ...hardware,
    objective:
      members.reduce((sum, member) => sum + member.cost + weight * member.elsewhere, 0) / members.length,
    cost,
    fidelity,
    worstFidelity,
    converged,
    notes: [
      ...checked.notes,
      ...(required === undefined ? shortfallNotes(performance) : []),
      ...(outOfReach === undefined ? [] : [outOfReach]),
      ...(radians > steps
        ? [`The steps are too long to follow the system: that takes well over ${radians} of them.`]
        : []),
      ...(hardware.riseTime > 0 ? [] : whirlNotes(propagator.system, commands)),
      ...performance.notes,
      ...systemNotes(propagator.system),
    ],
    ...(propagator.system.isNamed ? { controls: commands } : { control: commands.control }),
  };
  return { design, performance, outOfReach };
}

/** The commands alone, for a caller that replays them in its own way. That spares a scan over each error. */
export function designCommands(given: DesignCase): {
  commands: Record<string, number[]>;
  converged: boolean;
} {
  const { commands, found } = optimised(checkCase(given));
  return { commands, converged: found.converged };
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
