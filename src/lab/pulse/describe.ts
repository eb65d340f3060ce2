import type { Hardware } from '../../control/hardware.ts';
import { DATA_DIGITS, decimals } from '../../base/numerics/rounding.ts';
import type { Assessment } from './check.ts';
import type { Extremes } from './extremes.ts';
import type { Comparison } from './optimum.ts';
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

function arrival({ distance, distanceUpToPhase, upToPhase }: Comparison): string {
  if (!upToPhase) return `${distanceText(distance)} from the target |3⟩`;
  return `${distanceText(distanceUpToPhase)} from −|3⟩, which is the target up to phase (${brief(distance)} from +|3⟩)`;
}

function comparison({ optimalCost, excess, guaranteed, belowOptimum }: Comparison): Entry[] {
  if (optimalCost === null || excess === null) return [['optimal cost', 'not known']];
  return [
    [guaranteed ? 'optimal cost' : 'best cost found', full(optimalCost)],
    [
      'excess',
      `${residual(excess, COST_RESOLUTION * optimalCost)}${belowOptimum ? `: ${belowOptimum}` : ''}`,
    ],
  ];
}

const isCompared = (assessment: Assessment): assessment is Assessment & Comparison =>
  'optimalCost' in assessment;

const optional = (label: string, text?: string | false): Entry[] => (text ? [[label, text]] : []);

/** On the paper's system each label has one meaning, with or without hardware, which `cost` and `fidelity` have not. */
function outcomeEntries(assessment: Assessment): Entry[] {
  const {
    cost,
    fidelity,
    costWithoutDecay = cost,
    fidelityWithoutDecay = fidelity,
    populationLost,
    decay,
  } = assessment;
  const compared = isCompared(assessment) ? assessment : undefined;
  const lost = `${full(populationLost)} by decay${decay ? ` of |1⟩ at the rate γ = ${decay.rate}` : ''}`;
  return [
    ['cost', `${full(costWithoutDecay)}${decay && !compared ? ' (∫x₁² dt, without decay)' : ''}`],
    ...(compared ? comparison(compared) : []),
    ...optional('distance', compared && `${arrival(compared)}${decay ? ', without decay' : ''}`),
    [
      'fidelity',
      decay
        ? `${fidelityText(decay.fidelity)} under decay (${fidelityText(fidelityWithoutDecay)} without)`
        : fidelityText(fidelity),
    ],
    ...worstEntries(assessment),
    ...optional('population lost', (decay !== undefined || populationLost > 0) && lost),
  ];
}

function hardwareEntries({ riseTime = 0, driftError = 0, controlError = 0 }: Hardware): Entry[] {
  const range = (error: number) => error > 0 && `±${full(100 * error)}%`;
  return [
    ...optional('rise time', riseTime > 0 && String(riseTime)),
    ...optional('drift error', range(driftError)),
    ...optional('control error', range(controlError)),
  ];
}

type Performed = Hardware & Pick<Assessment, 'cost' | 'fidelity' | 'worstFidelity'>;

const worstEntries = ({ driftError = 0, controlError = 0, worstFidelity = 0 }: Performed): Entry[] =>
  optional(
    'worst fidelity',
    driftError + controlError > 0 && `${fidelityText(worstFidelity)} over the whole range of the errors`,
  );

/** Of a design: the hardware, the caller's own entries, and the performance. `decay` is that of the paper's system. */
export const performanceEntries = (performed: Performed, decay = 0, between: Entry[] = []): Entry[] => [
  ...optional('decay rate γ', decay > 0 && String(decay)),
  ...hardwareEntries(performed),
  ...between,
  decay > 0 ? ['population lost', `${full(performed.cost)} (the cost here)`] : ['cost', full(performed.cost)],
  ['fidelity', fidelityText(performed.fidelity)],
  ...worstEntries(performed),
];

function extremeEntries({ switchings, peak, breach, byControl }: Assessment): Entry[] {
  const kept = (one: Pick<Extremes, 'breach'>, bound: string): string =>
    one.breach > 0 ? `which exceeds ${bound} by ${brief(one.breach)}` : `within ${bound}`;
  if (!byControl) {
    return [
      ['switchings', `${switchings} (changes of sign)`],
      ['largest |u|', `${full(peak)}, ${kept({ breach }, 'the bound')}`],
    ];
  }
  return Object.entries(byControl).map(([name, one]) => [
    `control ${name}`,
    `from ${one.range.map(brief).join(' to ')}, ${kept(one, `its bounds [${one.bound.map(brief).join(', ')}]`)}`,
  ]);
}

/** The answer as labels and texts. The warnings are not among them. `assumed` says where a default comes from. */
export function entriesOf(assessment: Assessment, assumed = 'assumed by default'): Entry[] {
  const origins: Record<Source, string> = { option: 'as given', file: 'from the file', default: assumed };
  const { file, format, solver, samples, delta, initial, bound, sources, levels, byControl } = assessment;
  const setting: Entry[] =
    sources && initial
      ? [
          ['Δ', `${String(delta)} (${origins[sources.delta]})`],
          ['start', `${stateText(initial)} (${origins[sources.initial]})`],
          ['bound', `${bound} (${origins[sources.bound]})`],
        ]
      : [['levels', String(levels)], ...optional('bound', !byControl && String(bound))];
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
    ...hardwareEntries(assessment),
    ...outcomeEntries(assessment),
    ...extremeEntries(assessment),
  ];
}

/** The answer as `chatter check` prints it. The warnings are not among the lines. */
export const describeCheck = (assessment: Assessment): string[] => aligned(entriesOf(assessment));
