// The exact optimum of any system that chatters. The steps are:
//
// 1. Write the system as a chain (classify.ts, chain.ts).
// 2. Read the first arcs from a pulse on equal steps, and continue them by Fuller's ratio (search.ts, guess.ts).
// 3. Solve the maximum principle for the arcs' lengths, by Newton's method (flow.ts, newton.ts).
// 4. Check the conditions that make this extremal the optimum (theorem.ts).
import { InputError } from '../../base/input/error.ts';
import { inner } from '../../base/numerics/matrix.ts';
import { checkSystem, systemNotes, type System } from '../../control/system.ts';
import { checkDelta } from '../model/problem.ts';
import { SHORTEST_TIME_TO_GO, solveExtremal, type Switching, type Solution } from '../shooting/solve.ts';
import { chainOf, type Chain } from './chain.ts';
import { classifySystem } from './classify.ts';
import { Flow } from './flow.ts';
import { atomSamples, chainSamples, embedded, type ChainSample, type Sample } from './path.ts';
import { USE_DESIGN, findExtremal, type Designer } from './search.ts';

export interface SystemSolution extends Pick<Solution, 'finalTime' | 'guaranteed' | 'notes'> {
  /** As it was given, so that a check of this answer needs nothing else. */
  system: System;
  /** Of the singular arc that rests at the target, and the ratio by which the arcs shrink into it. */
  order: number;
  ratio: number;
  cost: number;
  /** 1, but for what decays. */
  fidelity: number;
  firstControl: number;
  /** Forward in time, down to a time to go of 10⁻⁹ of that in which the control turns the target by a radian. */
  switchings: Omit<Switching, 'state'>[];
}

/** In the chain's own units. */
type Reduced = Omit<SystemSolution, 'system' | 'order' | 'ratio'> & { samples: () => ChainSample[] };

function asAtom({ couplings, start }: Chain): Reduced {
  const problem = { delta: checkDelta(couplings[0], 'the coupling over the bound'), initial: start };
  return { ...solveExtremal(problem).solution, fidelity: 1, samples: () => atomSamples(problem) };
}

export function byNewton(chain: Chain, design: Designer): Reduced {
  const flow = new Flow(chain);
  const found = findExtremal(flow, design);
  if (!found) {
    throw new Error(
      `No extremal was found. The optimum may have a singular arc, with u = 0, which this method does not follow. ${USE_DESIGN}`,
    );
  }
  const { pieces, unmet } = found;
  const toGo = flow.toGo(pieces.map(({ length }) => length));
  const switchings: Reduced['switchings'] = [];
  for (let j = 1, time = 0; toGo[j] >= SHORTEST_TIME_TO_GO; j++) {
    const { control } = pieces[j];
    time += pieces[j - 1].length;
    if (control !== pieces[j - 1].control)
      switchings.push({ time, timeToGo: toGo[j], controlAfter: control });
  }
  // P·X grows as the cost does, and ends at 0.
  const [X, P] = [pieces[0].begin.slice(0, flow.order + 1), pieces[0].begin.slice(flow.order + 1)];
  return {
    cost: -inner(P, X) / inner(X, X),
    fidelity: chain.decay > 0 ? 1 / inner(X, X) : 1,
    finalTime: toGo[0],
    firstControl: pieces[0].control,
    switchings,
    guaranteed: unmet === undefined,
    notes: unmet ? [`This extremal is not guaranteed to be the optimum: ${unmet}.`] : [],
    samples: () => chainSamples(flow, pieces),
  };
}

/** Throws an InputError for a system that does not chatter, and an Error if no extremal is found. */
export function solveChain(
  system: System,
  design: Designer,
): { solution: SystemSolution; samples: () => Sample[] } {
  const { order, ratio, reason } = classifySystem(system);
  if (order === null || ratio === null)
    throw new InputError(`Only a system that chatters is solved exactly. ${reason} ${USE_DESIGN}`);
  const checked = checkSystem(system);
  const { chain, embedding } = chainOf(checked);
  const reduced = order === 2 && chain.decay === 0 ? asAtom(chain) : byNewton(chain, design);
  // From the equator, −u is as good as u. The one that begins upward is the same in any basis.
  const first = reduced.firstControl || reduced.switchings[0].controlAfter;
  const unit = chain.start[order] === 0 ? first * checked.bound : checked.bound;
  const solution = {
    system,
    order,
    ratio,
    cost: embedding.cost * reduced.cost,
    fidelity: reduced.fidelity,
    finalTime: embedding.time * reduced.finalTime,
    firstControl: unit * reduced.firstControl + 0,
    switchings: reduced.switchings.map(({ time, timeToGo, controlAfter }) => ({
      time: embedding.time * time,
      timeToGo: embedding.time * timeToGo,
      controlAfter: unit * controlAfter + 0,
    })),
    guaranteed: reduced.guaranteed,
    notes: [...systemNotes(checked), ...reduced.notes],
  };
  return { solution, samples: () => embedded(reduced.samples(), embedding, unit) };
}
