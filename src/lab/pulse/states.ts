// The state along a pulse, at the times that a caller chooses.
import { numberIn } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { evolveWithDecay } from '../../paper/model/schrodinger.ts';
import { replay } from '../../paper/model/three-level.ts';
import type { Vector } from '../../base/numerics/vector.ts';
import { checkAngle } from './assess.ts';
import { needsSystem } from './on-system.ts';
import { numbersOf } from '../read/answer.ts';
import { openPulse, type PulseSource } from '../read/open.ts';
import type { CheckOptions } from '../read/options.ts';
import { readOpened } from '../read/read.ts';

export interface StateAt {
  time: number;
  /** (x₁, x₂, x₃), where ψ = (x₁, −ix₂, −x₃). */
  state: Vector;
  /** Of |1⟩, |2⟩ and |3⟩. With a decay they add up to less than 1. */
  populations: Vector;
}

/** A final time that was stored with 12 digits may lie this far past the end, over its size. */
const END_SLACK = 1e-11;

/**
 * The exact state at each of `times`, which may come in any order. Δ and the start must be given or be recorded by the
 * pulse, since the answer has no place to say what was assumed.
 */
export function statesAlong(
  source: PulseSource,
  times: ArrayLike<number>,
  options: CheckOptions = {},
): StateAt[] {
  const opened = openPulse(source, options);
  if (needsSystem(opened, options)) {
    throw new InputError(
      "the states are given only for the paper's system on ideal hardware; to ignore what the pulse records, pass its times and controls alone",
    );
  }
  const { times: edges, controls, delta, initial, sources, finalTime } = readOpened(opened, options);
  const assumed = (['delta', 'initial'] as const).filter((key) => sources[key] === 'default');
  if (assumed.length > 0)
    throw new InputError(`the pulse does not record its setting; give ${assumed.join(' and ')}`);
  checkAngle({ times: edges, controls }, delta);

  const { decay: rate = 0 } = options;
  /** Over whole steps from the step `from`, or over `length` of that step alone. */
  const move = (state: Vector, from: number, to: number, length?: number): Vector => {
    const values = controls.slice(from, to);
    const durationOf = (k: number): number => length ?? edges[from + k + 1] - edges[from + k];
    return rate === 0
      ? replay(state, delta, values, durationOf).state
      : evolveWithDecay(state, { delta, rate }, values, durationOf).state;
  };

  const wanted = numbersOf(times, 'times')
    .map((time, index) => {
      const isEnd = time > finalTime && time <= finalTime * (1 + END_SLACK);
      return { index, time: numberIn(0, finalTime)(isEnd ? finalTime : time, `times[${index}]`) };
    })
    .sort((a, b) => a.time - b.time);
  const answer = new Array<StateAt>(wanted.length);
  let [step, atEdge] = [0, initial];
  for (const { index, time } of wanted) {
    const from = step;
    while (edges[step + 1] < time) step++;
    atEdge = move(atEdge, from, step);
    const [x1, x2, x3] = move(atEdge, step, step + 1, time - edges[step]);
    answer[index] = { time: times[index], state: [x1, x2, x3], populations: [x1 * x1, x2 * x2, x3 * x3] };
  }
  return answer;
}
