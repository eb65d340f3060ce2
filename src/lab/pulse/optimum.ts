// On the paper's system with ideal hardware the optimum is known, so a pulse can be compared with it.
import { messageOf } from '../../base/input/error.ts';
import { distance, scale, type Vector } from '../../base/numerics/vector.ts';
import { TARGET } from '../../paper/model/three-level.ts';
import { solveOptimal, type Solution } from '../../paper/shooting/solve.ts';
import type { Assumed } from '../read/read.ts';
import { pulseOf, type Pulse } from '../../base/pulse.ts';
import { ARRIVED } from './replay.ts';
import { COST_RESOLUTION } from './wording.ts';

/** All of it is without decay. */
export interface Comparison {
  finalState: Vector;
  /** From the final state to |3⟩. */
  distance: number;
  /** From the final state to the nearer of |3⟩ and −|3⟩, which are one physical state. */
  distanceUpToPhase: number;
  /** Whether it has arrived at −|3⟩, with a fidelity of at least a half. */
  upToPhase: boolean;
  /** Null where the optimum is not known. A warning then says why. */
  optimalCost: number | null;
  excess: number | null;
  /** False from a southern start, where `optimalCost` is only the best found. */
  guaranteed: boolean;
  /** Why the cost is below the optimum, if it is. */
  belowOptimum: string | null;
}

export const distanceUpToPhase = ([x1, x2, x3]: Vector): number => distance([x1, x2, Math.abs(x3)], TARGET);

/** To take X to −|3⟩ is to take −X to |3⟩. That is the optimum to compare with, unless X is the one in the north. */
function optimumFor(
  { delta, initial, bound }: Assumed,
  upToPhase: boolean,
  warnings: string[],
): Solution | undefined {
  const isMirrored = upToPhase && initial[2] <= 0;
  if (isMirrored)
    warnings.push('the pulse ends near −|3⟩, so it is compared with the optimum from −X to |3⟩');
  try {
    const solution = solveOptimal({ delta, bound, initial: isMirrored ? scale(initial, -1) : initial });
    warnings.push(...solution.notes);
    return solution;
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

/** `optimal` is the control that it was compared with, for a plot. */
export function compare(
  { finalState, cost, breach }: { finalState: Vector; cost: number; breach: number },
  setting: Assumed,
  warnings: string[],
): { comparison: Comparison; optimal?: Pulse } {
  const [miss, upToPhase] = [distanceUpToPhase(finalState), finalState[2] <= -Math.SQRT1_2];
  const optimum = optimumFor(setting, upToPhase, warnings);
  const isBelow = optimum && cost < optimum.cost * (1 - COST_RESOLUTION);
  const comparison = {
    distance: distance(finalState, TARGET),
    distanceUpToPhase: miss,
    upToPhase,
    finalState,
    optimalCost: optimum?.cost ?? null,
    excess: optimum ? cost - optimum.cost : null,
    guaranteed: optimum?.guaranteed ?? false,
    belowOptimum: isBelow ? whyBelow(miss, breach, optimum.guaranteed) : null,
  };
  return { comparison, optimal: optimum && pulseOf(optimum) };
}
