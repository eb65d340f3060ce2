import type { Hardware } from '../../control/hardware.ts';
import { DATA_DIGITS, decimals } from '../../base/numerics/rounding.ts';
import type { Assessment } from './check.ts';
import type { SystemAssessment } from './on-system.ts';
import { STATUSES } from '../read/bocop.ts';
import { MEANINGS } from '../read/options.ts';
import type { Source } from '../read/records.ts';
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

const optional = (label: string, text?: string | false): Entry[] => (text ? [[label, text]] : []);

function againstOptimum(assessment: Assessment): Entry[] {
  const { cost, fidelity, decay } = assessment;
  return [
    ['cost', full(cost)],
    ...comparison(assessment),
    ['distance', `${arrival(assessment)}${decay ? ', without decay' : ''}`],
    [
      'fidelity',
      decay
        ? `${fidelityText(decay.fidelity)} under decay (${fidelityText(fidelity)} without)`
        : fidelityText(fidelity),
    ],
    ...optional(
      'population lost',
      decay && `${full(decay.lost)} by decay of |1⟩ at the rate γ = ${decay.rate}`,
    ),
  ];
}

type Performed = Pick<SystemAssessment, keyof Hardware | 'cost' | 'fidelity' | 'worstFidelity'>;

/** The hardware, then the caller's own entries, then how a pulse fares. `decay` is that of the paper's system. */
export function performanceEntries(performed: Performed, decay = 0, between: Entry[] = []): Entry[] {
  const { riseTime, driftError, controlError } = performed;
  const range = (error: number) => error > 0 && `±${full(100 * error)}%`;
  return [
    ...optional('decay rate γ', decay > 0 && String(decay)),
    ...optional('rise time', riseTime > 0 && String(riseTime)),
    ...optional('drift error', range(driftError)),
    ...optional('control error', range(controlError)),
    ...between,
    ['cost', `${full(performed.cost)}${decay > 0 ? ' (the population lost)' : ''}`],
    ['fidelity', fidelityText(performed.fidelity)],
    ...optional(
      'worst fidelity',
      driftError + controlError > 0 &&
        `${fidelityText(performed.worstFidelity)} over the range of each error`,
    ),
  ];
}

/** The answer as labels and texts. The warnings are not among them. `assumed` says where a default comes from. */
export function entriesOf(
  assessment: Assessment | SystemAssessment,
  assumed = 'assumed by default',
): Entry[] {
  const origins: Record<Source, string> = { option: 'as given', file: 'from the file', default: assumed };
  const { file, format, solver, samples, delta, initial, bound, sources, peak, breach } = assessment;
  const isOnSystem = 'worstFidelity' in assessment;
  const setting: Entry[] =
    sources && initial
      ? [
          ['Δ', `${String(delta)} (${origins[sources.delta]})`],
          ['start', `${stateText(initial)} (${origins[sources.initial]})`],
          ['bound', `${bound} (${origins[sources.bound]})`],
        ]
      : [...optional('levels', isOnSystem && String(assessment.levels)), ['bound', String(bound)]];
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
    ...setting,
    ...(isOnSystem ? performanceEntries(assessment, assessment.decay?.rate) : againstOptimum(assessment)),
    ['switchings', `${assessment.switchings} (changes of sign)`],
    [
      'largest |u|',
      `${full(peak)}, ${breach > 0 ? `which exceeds the bound by ${brief(breach)}` : 'within the bound'}`,
    ],
  ];
}

/** The answer as `chatter check` prints it. The warnings are not among the lines. */
export const describeCheck = (assessment: Assessment | SystemAssessment): string[] =>
  aligned(entriesOf(assessment));
