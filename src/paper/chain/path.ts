// The control, Φ and the populations along an exact optimum, sampled for drawing.
import { inner, lengthOf } from '../../base/numerics/matrix.ts';
import { evaluate } from '../../base/numerics/polynomial.ts';
import { linspace } from '../../base/sequence.ts';
import { checkSystem, paperSystem } from '../../control/system.ts';
import { checkDelta, type Problem } from '../model/problem.ts';
import { reducedFrequency } from '../model/units.ts';
import { optimalTrajectory } from '../shooting/trajectory.ts';
import { chainOf, type Embedding } from './chain.ts';
import type { Flow, Piece } from './flow.ts';
import { partsOf } from './theorem.ts';

/** A switching has two: the end of one arc and the beginning of the next. */
export interface Sample {
  timeToGo: number;
  control: number;
  phi: number;
  /** Of each level, in the user's system. */
  populations: number[];
}

/** In the chain's own basis and units. */
export type ChainSample = Omit<Sample, 'populations'> & { X: number[] };

const SAMPLES_IN_PART = 12;

export function chainSamples(flow: Flow, pieces: Piece[]): ChainSample[] {
  const n = flow.order + 1;
  const [toGo, size] = [flow.toGo(pieces.map(({ length }) => length)), lengthOf(pieces[0].begin.slice(0, n))];
  return pieces.slice(0, -1).flatMap(({ control }, j) =>
    partsOf(flow, pieces, j)
      .flatMap(({ length, W, phi }, index) =>
        linspace(0, length, SAMPLES_IN_PART).map((t) => ({
          timeToGo: toGo[j + 1] + index * length + t,
          control,
          phi: evaluate(phi, t) / (size * size),
          X: W.slice(0, n).map((entry) => evaluate(entry, t) / size),
        })),
      )
      .reverse(),
  );
}

export const atomSamples = (problem: Problem): ChainSample[] =>
  optimalTrajectory(problem).trajectory.map((point) => ({ ...point, X: [point.x1, point.x2, point.x3] }));

/** `unit` is the user's control for u = 1. */
export function embedded(samples: ChainSample[], { basis, time, cost }: Embedding, unit: number): Sample[] {
  const rows = basis[0].map((_, i) => basis.map((state) => state[i]));
  return samples.map(({ timeToGo, control, phi, X }) => {
    const psi = rows.map((row) => inner(row, X));
    return {
      timeToGo: time * timeToGo,
      control: unit * control,
      phi: (cost * phi) / (time * unit),
      populations: psi.flatMap((re, i) => (i % 2 === 0 ? re * re + psi[i + 1] * psi[i + 1] : [])),
    };
  });
}

/** Along `solveOptimal`'s answer. Unlike a chain, it keeps a southern start as it is. */
export function paperSamples(setting: Parameters<typeof paperSystem>[0] & { bound: number }): Sample[] {
  const delta = reducedFrequency(checkDelta, setting.bound)(setting.delta, 'delta');
  const { embedding } = chainOf(checkSystem(paperSystem(setting)));
  return embedded(atomSamples({ ...setting, delta }), embedding, setting.bound);
}
