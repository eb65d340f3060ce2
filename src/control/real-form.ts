// A system in real coordinates: ẋ = (A − diag(damping) + uB)x, where A stands for −iH₀ and B for −iH₁.
// The target's own energies are taken off the diagonals of H₀ and H₁, which changes only the overall phase.
import { matrix, type Matrix } from '../base/numerics/matrix.ts';
import { modulus, type CheckedSystem, type Complex } from './system.ts';

export interface RealForm {
  drift: Matrix;
  control: Matrix;
  /** For each coordinate: its level from 0, whether that is the target, γ/2, the weight q, and the start. */
  levels: number[];
  isTarget: boolean[];
  damping: number[];
  cost: number[];
  initial: number[];
}

/** A coordinate: the part of one level's amplitude that has this phase. */
interface Axis {
  level: number;
  phase: Complex;
}

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const along = ([a, b]: Complex, [c, d]: Complex): number => a * c + b * d;
const turned = ([a, b]: Complex): Complex => [-b, a];

/** −i(H − H_target) */
const generator = (H: Complex[][], target: number): Complex[][] =>
  H.map((row, i) => row.map(([re, im], j) => [im, (i === j ? H[target - 1][target - 1][0] : 0) - re]));

function formOn({ drift, control, cost, decay, initial, target }: CheckedSystem, axes: Axis[]): RealForm {
  const [A, B] = [drift, control]
    .map((H) => generator(H, target))
    .map((M) =>
      matrix(axes.length, (i, j) =>
        along(axes[i].phase, times(M[axes[i].level][axes[j].level], axes[j].phase)),
      ),
    );
  return {
    drift: A,
    control: B,
    levels: axes.map(({ level }) => level),
    isTarget: axes.map(({ level }) => level + 1 === target),
    damping: axes.map(({ level }) => decay[level] / 2),
    cost: axes.map(({ level }) => cost[level]),
    initial: axes.map(({ level, phase }) => along(phase, initial[level])),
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
  const generators = [system.drift, system.control].map((H) => generator(H, system.target));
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

/** The generator under u = 0, with the drift off by a factor: factor·A − diag(damping). */
export function freeMotion({ drift, damping }: RealForm, factor = 1): Matrix {
  const n = damping.length;
  return matrix(n, (i, j) => factor * drift[n * i + j] - (i === j ? damping[i] : 0));
}
