// A system in real coordinates: ẋ = (A − diag(damping) + Σ uⱼBⱼ)x, where A stands for −iH₀ and Bⱼ for −iHⱼ.
// The target's own energies are taken off the diagonals of all of these, which changes only the overall phase.
import { modulus, times, type Complex } from '../base/numerics/complex.ts';
import { inner, matrix, type Matrix } from '../base/numerics/matrix.ts';
import type { CheckedSystem } from './system.ts';

export interface RealForm {
  drift: Matrix;
  controls: Matrix[];
  /** For each coordinate: its level from 0, its phase, γ/2, the weight q, and the start. */
  levels: number[];
  phases: Complex[];
  damping: number[];
  cost: number[];
  initial: number[];
  /** For each coordinate, whether its level has a part in the target. */
  isTarget: boolean[];
  /** Two rows, which give the real and the imaginary part of ⟨target|ψ⟩ from x. */
  overlap: number[][];
  /** Rows that give what is left of ψ without its part along the target. Their squares sum to ‖ψ‖² − fidelity. */
  miss: number[][];
}

/** A coordinate: the part of one level's amplitude that has this phase. */
interface Axis {
  level: number;
  phase: Complex;
}

const along = ([a, b]: Complex, [c, d]: Complex): number => a * c + b * d;
const turned = ([a, b]: Complex): Complex => [-b, a];

/** The level, from 0, that has the largest part in the target. Its energy is taken as the zero. */
export function referenceLevel({ target }: CheckedSystem): number {
  const sizes = target.map(modulus);
  return sizes.indexOf(Math.max(...sizes));
}

/** −i(H − H_target), for the drift and then for each control. */
function generatorsOf(system: CheckedSystem): Complex[][][] {
  const zero = referenceLevel(system);
  return [system.drift, ...system.controls.map(({ hamiltonian }) => hamiltonian)].map((H) =>
    H.map((row, i) => row.map(([re, im], j) => [im, (i === j ? H[zero][zero][0] : 0) - re])),
  );
}

function targetRows({ target }: CheckedSystem, axes: Axis[]): Pick<RealForm, 'overlap' | 'miss'> {
  const overlaps = axes.map(({ level, phase }) => times([target[level][0], -target[level][1]], phase));
  const parts = [0, 1];
  const miss = target.flatMap((amplitude, k) =>
    parts.map((part) =>
      axes.map(
        ({ level, phase }, i) => (level === k ? phase[part] : 0) - times(amplitude, overlaps[i])[part],
      ),
    ),
  );
  return { overlap: parts.map((part) => overlaps.map((overlap) => overlap[part])), miss };
}

/** The squared length of what some rows give from x. */
export const squaresOf = (rows: number[][], x: readonly number[]): number =>
  rows.map((row) => inner(row, x)).reduce((sum, part) => sum + part * part, 0);

function formOn(system: CheckedSystem, axes: Axis[]): RealForm {
  const { cost, decay, initial, target } = system;
  const [drift, ...controls] = generatorsOf(system).map((M) =>
    matrix(axes.length, (i, j) =>
      along(axes[i].phase, times(M[axes[i].level][axes[j].level], axes[j].phase)),
    ),
  );
  return {
    drift,
    controls,
    levels: axes.map(({ level }) => level),
    phases: axes.map(({ phase }) => phase),
    damping: axes.map(({ level }) => decay[level] / 2),
    cost: axes.map(({ level }) => cost[level]),
    initial: axes.map(({ level, phase }) => along(phase, initial[level])),
    isTarget: axes.map(({ level }) => modulus(target[level]) > 0),
    ...targetRows(system, axes),
  };
}

/** In the real and the imaginary part of each amplitude, side by side. */
export const fullForm = (system: CheckedSystem): RealForm =>
  formOn(
    system,
    system.initial.flatMap((_, level): Axis[] => [
      { level, phase: [1, 0] },
      { level, phase: [0, 1] },
    ]),
  );

/** Phases that differ by less are one: a few roundings for each coupling between the start and a level. */
const SAME_PHASE = 32 * Number.EPSILON;

/** In the coordinates that the start can reach. A resonant chain needs one a level, whatever its couplings' phases. */
export function reachableForm(system: CheckedSystem): RealForm {
  const generators = generatorsOf(system);
  const axes: Axis[] = [];
  function reach(level: number, amplitude: Complex): void {
    const size = modulus(amplitude);
    if (size === 0) return;
    const own = axes.filter((axis) => axis.level === level).map(({ phase }) => phase);
    if (own.length === 0) axes.push({ level, phase: [amplitude[0] / size, amplitude[1] / size] });
    else if (own.length === 1 && Math.abs(along(turned(own[0]), amplitude)) > SAME_PHASE * size) {
      axes.push({ level, phase: turned(own[0]) });
    }
  }
  system.initial.forEach((amplitude, level) => reach(level, amplitude));
  for (const { level, phase } of axes) {
    for (const M of generators) M.forEach((row, to) => reach(to, times(row[level], phase)));
  }
  return formOn(system, axes);
}

/** For each level, a label that it shares with all to which these Hamiltonians couple it, directly or not. */
export function groupsOf(hamiltonians: Complex[][][]): number[] {
  let groups = [...hamiltonians[0].keys()];
  for (const [i, row] of hamiltonians.flatMap((H) => [...H.entries()]))
    for (const [j, entry] of row.entries())
      if (modulus(entry) > 0) groups = groups.map((group) => (group === groups[j] ? groups[i] : group));
  return groups;
}

/** After the last step the target moves freely: the levels through which the drift takes it neither decay nor cost. */
export function ringDownForm(form: RealForm, { drift, target }: CheckedSystem): RealForm {
  const groups = groupsOf([drift]);
  const free = groups.filter((_, level) => modulus(target[level]) > 0);
  const spared = (rates: number[]) =>
    rates.map((rate, i) => (free.includes(groups[form.levels[i]]) ? 0 : rate));
  return { ...form, damping: spared(form.damping), cost: spared(form.cost) };
}

/** The generator under u = 0, with the drift off by a factor: factor·A − diag(damping). */
export function freeMotion({ drift, damping }: RealForm, factor = 1): Matrix {
  const n = damping.length;
  return matrix(n, (i, j) => factor * drift[n * i + j] - (i === j ? damping[i] : 0));
}
