// What a few plain controls tell of an objective: the scales that set the barrier.
import { AMPLITUDE, randomNumbers } from '../../control/optimiser/guesses.ts';
import type { Scales } from '../../control/optimiser/transcription.ts';
import { NOMINAL, membersOf } from '../../control/hardware.ts';
import type { Propagator } from '../../control/propagator.ts';
import { squaresOf } from '../../control/real-form.ts';
import { take, type Step } from '../../control/step.ts';
import { chatteringOrder } from '../../paper/chain/classify.ts';
import { speedsOf, type Goal } from './goal.ts';
import { feedback, ratesOfGain } from './guesses.ts';

/** No scale of Φ is taken to be less than this part of the one before, even where a trial finds none. */
const LEAST_SHARE = 1e-3;
/** The objective is printed to twelve digits. */
const ACCURACY = 1e-12;

/** For each control, the part of its range that can match the drift, and also take one level to another within the pulse. */
export const controlScales = ({ system, rates }: Propagator, { finalTime }: Goal): number[] =>
  system.controls.map(({ low, high }, j) =>
    Math.min(1, (rates.drift + Math.PI / finalTime) / ((high - low) * rates.controls[j])),
  );

/** It plays the nominal system, in cells of about half a radian. `unit` is the optimiser's unit of time. */
export function survey(propagator: Propagator, { finalTime, steps, weight }: Goal, unit: number): Scales {
  const { form, system } = propagator;
  const flow = propagator.flowOf(NOMINAL);
  const cells = Math.min(steps, Math.ceil(2 * speedsOf(propagator).total * finalTime) + 10);
  const moves = new Map<string, Step>();
  /** `steer` gives the side of its range that control j is on. On neither, it is as near to 0 as it can be. */
  function trial(steer: (j: number, state: number[]) => number) {
    const state = [...form.initial];
    let cost = 0;
    for (let k = 0; k < cells; k++) {
      const u = system.controls.map(({ low, high }, j) => {
        const side = Math.sign(steer(j, state));
        return side === 0
          ? Math.min(Math.max(0, low), high)
          : (low + high) / 2 + (side * AMPLITUDE * (high - low)) / 2;
      });
      const move = moves.get(String(u)) ?? flow.step(u, u, finalTime / cells);
      moves.set(String(u), move);
      cost += take(move, state);
    }
    return { cost, objective: cost + weight * squaresOf(form.miss, state) };
  }
  const climbs = form.controls.map((B) => feedback(ratesOfGain(form, B).target, form.levels.length, 1));
  const [idle, climbing] = [trial(() => 0), trial((j, state) => climbs[j](j, state, 0))];
  const ahead = trial(randomNumbers()).objective;

  const gain =
    Math.max(
      Math.abs(idle.objective - climbing.objective),
      Math.abs(idle.objective - ahead),
      LEAST_SHARE * idle.objective,
    ) || 1;
  const atGuess = (2 * gain) / Math.max(1, finalTime / unit);
  const atMinimum = Math.min(atGuess, Math.max(climbing.cost, LEAST_SHARE * atGuess));
  const atTarget = form.isTarget.indexOf(true) * (form.levels.length + 1);
  // Only a cascade of arcs needs a barrier far below the objective's last digit.
  const order =
    propagator.tau === 0 && membersOf(propagator.hardware).length === 1 ? chatteringOrder(system) : 0;
  return {
    atGuess,
    atMinimum,
    onArc:
      order > 0
        ? (duration) => flow.step([system.bound], [system.bound], duration * unit).cost[atTarget] / duration
        : undefined,
    isSteep: order > 2,
    accuracy: ACCURACY,
    // An objective counts as zero once it is lost in the rounding of both the weight and the most that the cost can be.
    zero: Number.EPSILON * Math.min(weight, Math.max(...form.cost) * finalTime || weight),
  };
}
