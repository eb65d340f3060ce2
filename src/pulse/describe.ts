import { DATA_DIGITS, decimals } from '../numerics/rounding.ts';
import type { Assessment } from './check.ts';
import { STATUSES } from './read/bocop.ts';
import { MEANINGS } from './read/options.ts';
import type { Source } from './read/records.ts';
import {
  COST_RESOLUTION,
  aligned,
  brief,
  distanceText,
  full,
  residual,
  stateText,
  type Entry,
} from './wording.ts';

const fidelityText = (fidelity: number): string => full(decimals(fidelity, DATA_DIGITS));

function arrival({ distance, distanceUpToPhase, upToPhase }: Assessment): string {
  if (!upToPhase) return `${distanceText(distance)} from the target |3⟩`;
  return `${distanceText(distanceUpToPhase)} from −|3⟩, which is the target up to phase (${brief(distance)} from +|3⟩)`;
}

function comparison({ optimalCost, excess, guaranteed, belowOptimum }: Assessment): Entry[] {
  if (optimalCost === null || excess === null) return [['optimal cost', 'not known']];
  return [
    [guaranteed ? 'optimal cost' : 'best cost found', full(optimalCost)],
    [
      'excess',
      `${residual(excess, COST_RESOLUTION * optimalCost)}${belowOptimum ? `: ${belowOptimum}` : ''}`,
    ],
  ];
}

/** The answer as labels and texts. The warnings are not among them. `assumed` says where a default comes from. */
export function entriesOf(assessment: Assessment, assumed = 'assumed by default'): Entry[] {
  const origins: Record<Source, string> = { option: 'as given', file: 'from the file', default: assumed };
  const { file, format, solver, samples, sources, peak, breach, decay } = assessment;
  const optional = (label: string, text?: string): Entry[] => (text === undefined ? [] : [[label, text]]);
  return [
    ['file', `${file}: ${format}`],
    ...optional(
      'solver',
      solver &&
        `status ${solver.status} (${STATUSES[solver.status] ?? 'failed'}), its own objective ${solver.objective === null ? 'not given' : full(solver.objective)}`,
    ),
    ['reading', `${samples} (${MEANINGS[samples]})`],
    ['steps', String(assessment.steps)],
    ['final time t_f', full(assessment.finalTime)],
    ['Δ', `${assessment.delta} (${origins[sources.delta]})`],
    ['start', `${stateText(assessment.initial)} (${origins[sources.initial]})`],
    ['bound', `${assessment.bound} (${origins[sources.bound]})`],
    ['cost', full(assessment.cost)],
    ...comparison(assessment),
    ['distance', `${arrival(assessment)}${decay ? ', without decay' : ''}`],
    [
      'fidelity',
      decay
        ? `${fidelityText(decay.fidelity)} under decay (${fidelityText(assessment.fidelity)} without)`
        : fidelityText(assessment.fidelity),
    ],
    ['switchings', `${assessment.switchings} (changes of sign)`],
    [
      'largest |u|',
      `${full(peak)}, ${breach > 0 ? `which exceeds the bound by ${brief(breach)}` : 'within the bound'}`,
    ],
    ...optional(
      'population lost',
      decay && `${full(decay.lost)} by decay of |1⟩ at the rate γ = ${decay.rate}`,
    ),
  ];
}

/** The answer as `chatter check` prints it. The warnings are not among the lines. */
export const describeCheck = (assessment: Assessment): string[] => aligned(entriesOf(assessment));
