// The caption and the warnings of extra-hardware.
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { groupBy, last } from '../../src/base/sequence.ts';
import type { DurationRow, Params, PulseName, Tables } from '../hardware.ts';
import { deltaLabel, listed, sentences } from './caption.ts';

export type Hardware = Pick<Params, 'delta' | 'riseTime' | 'driftError'>;
export type Row = Tables['summary'][number];

/** A pulse that is designed for the errors has missed its target if one of them leaves it less fidelity than this. */
const REACHED = 0.95;
/** Two worst fidelities that differ by less than this count as alike. */
const ALIKE = 0.02;

const NAMES: Record<PulseName, string> = {
  optimum: 'the optimum',
  resonant: 'the plain wave',
  plain: 'the plain wave',
  'plain-short': 'the plain wave',
  designed: 'the design',
  'designed-short': 'the design',
};

const fixed = (value: number): string => value.toFixed(3);

/** The pulses that share panels, from back to front: the short and the long ones, or all if there are no such pairs. */
export function groupsOf(summary: Row[]): Row[][] {
  const groups: PulseName[][] = summary.some(({ pulse }) => pulse === 'designed-short')
    ? [
        ['optimum', 'designed-short', 'plain-short'],
        ['designed', 'plain'],
      ]
    : [['optimum', 'designed', 'resonant']];
  return groups.map((names) => names.flatMap((name) => summary.filter(({ pulse }) => pulse === name)));
}

function stalledNote({ summary, durations = [] }: Tables): string | false {
  const stalled = [...summary, ...durations].filter(({ converged }) => !converged);
  const times = [...new Set(stalled.map(({ finalTime }) => numberLabel(finalTime, 3)))];
  return (
    times.length > 0 &&
    `The optimiser did not converge for a duration of ${listed(times)}; its last iterate is used.`
  );
}

export function missesOf(tables: Tables): string[] {
  const missed = tables.summary.filter(
    ({ pulse, worstFidelity }) => pulse === 'designed' && worstFidelity < REACHED,
  );
  return [
    ...missed.map(
      ({ fidelity, worstFidelity }) =>
        `The designed pulse misses the target: its fidelity is ${fixed(fidelity)}, and ${fixed(worstFidelity)} at worst. ` +
        'A larger finalTime, more steps or a larger weight may raise it.',
    ),
    stalledNote(tables),
  ].filter((note) => note !== false);
}

/** The figure's lesson, if this run bears it out. */
function lessonOf(groups: Row[][]): string | false {
  if (groups.length < 2) return false;
  const [[optimum, design], [long]] = groups;
  return (
    Math.abs(design.worstFidelity - optimum.worstFidelity) < ALIKE &&
    long.finalTime > design.finalTime &&
    long.worstFidelity > design.worstFidelity + ALIKE &&
    'Robustness is bought with time.'
  );
}

function delayNote([{ advance, fidelity, unadvancedFidelity }]: Row[]): string | false {
  if (advance === undefined) return "No pulse is played early to make up for the filter's delay.";
  return (
    advance > 0 &&
    `The filter delays a pulse by ${numberLabel(advance, 2)}, so the optimum and the wave are played that much earlier where it helps. ` +
      `This raises the optimum's fidelity from ${fixed(unadvancedFidelity ?? fidelity)} to ${fixed(fidelity)}.`
  );
}

function groupNote(group: Row[], index: number, all: Row[][]): string {
  const worst = listed(
    group.map(({ pulse, worstFidelity }) => `${fixed(worstFidelity)} for ${NAMES[pulse]}`),
  );
  const [duration, ...others] = group.map(({ finalTime }) => numberLabel(finalTime, 3));
  if (index > 0) return `(c), (d) The same for a duration of ${duration}, where the worst is ${worst}.`;
  const subject =
    all.length > 1
      ? `pulses that last as long as the optimum is played, ${duration},`
      : `three pulses of the durations ${listed([duration, ...others])},`;
  return `(a) The field at the atom for ${subject} and (b) their fidelity against the error in Δ. The worst in the shaded range is ${worst}.`;
}

function durationNote(rows: DurationRow[]): string {
  const { decay } = rows[0];
  if (decay === 0)
    return '(e) That worst fidelity against the duration. The plain wave is stretched to fill it.';
  const [designed, ignoring] = ['designed', 'ignoring-decay'].map((name) =>
    rows
      .filter(({ pulse }) => pulse === name)
      .sort((a, b) => a.finalTime - b.finalTime)
      .map(({ worstFidelity }) => fixed(worstFidelity)),
  );
  return (
    `(f) The same if |1⟩ decays at the rate ${numberLabel(decay, 3)}. The shortest design then keeps ${designed[0]} ` +
    `and the longest ${last(designed)}, or ${last(ignoring)} if it ignores the decay.`
  );
}

export function captionOf({ delta, riseTime, driftError }: Hardware, tables: Tables): string {
  const groups = groupsOf(tables.summary);
  const filter =
    riseTime > 0 ? `through a filter with a rise time of ${numberLabel(riseTime)}` : 'without a filter';
  return sentences(
    lessonOf(groups),
    `Pulses for ${deltaLabel(delta)} from |2⟩, ${filter}: the optimum for ideal hardware,`,
    `a plain wave of the frequency Δ (a cosine${groups.length > 1 ? ', or a square wave where that is too weak' : ''}),`,
    `and a design for this hardware and an error of ±${numberLabel(100 * driftError)}% in Δ.`,
    riseTime > 0 && delayNote(groups[0]),
    ...groups.map(groupNote),
    ...[...groupBy(tables.durations ?? [], ({ decay }) => decay).values()].map(durationNote),
    stalledNote(tables),
  );
}
