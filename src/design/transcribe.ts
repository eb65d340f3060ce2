// A system and its hardware, as the optimiser wants them: one block for each member, and the bound as the unit.
import { AMPLITUDE, randomNumbers } from '../direct/guesses.ts';
import type { Scales, Transcription } from '../direct/transcription.ts';
import { NOMINAL, RING_DOWN, membersOf } from '../model/hardware.ts';
import type { Player } from '../model/player.ts';
import { take, type Step } from '../model/step.ts';
import { inner, scaled } from '../numerics/matrix.ts';
import { chatteringOrder, isAtRest } from './classify.ts';
import { feedback, guessesFor, ratesOfGain } from './guesses.ts';

export interface Goal {
  finalTime: number;
  steps: number;
  weight: number;
}

/** The radians in unit time by which the control at its bound can turn the state, and with the drift's help. */
export function speedsOf({ rates, system, hardware }: Player): { control: number; total: number } {
  const control = system.bound * rates.control * (1 + (hardware.controlError ?? 0));
  const drift = rates.drift * (1 + (hardware.driftError ?? 0));
  return { control, total: Math.sqrt(control * control + drift * drift) };
}

/** Two objectives that agree to this part, under a random control and its reverse, show a symmetry. */
const SAME_OBJECTIVE = 1e-12;
/** No scale of Φ is taken to be less than this part of the one before, even where a trial finds none. */
const LEAST_SHARE = 1e-3;
/** The objective is printed to twelve digits. */
const ACCURACY = 1e-12;
/** On Φ's scale. Φ is about the square of an amplitude, and one below 1e-13 is mostly the rounding of the state. */
const FAINTEST = 1e-26;

/** Tries a few controls on the nominal system, in cells of about half a radian, to learn the objective's scales and symmetry. */
function survey(player: Player, { finalTime, steps, weight }: Goal, unit: number) {
  const { form, system } = player;
  const flow = player.flowOf(NOMINAL);
  const cells = Math.min(steps, Math.ceil(2 * speedsOf(player).total * finalTime) + 10);
  const moves = [-AMPLITUDE, 0, AMPLITUDE].map((u) =>
    flow.step(u * system.bound, u * system.bound, finalTime / cells),
  );
  function trial(steer: (k: number, state: number[]) => number) {
    const state = [...form.initial];
    let cost = 0;
    for (let k = 0; k < cells; k++) cost += take(moves[1 + Math.sign(steer(k, state))], state);
    const missed = state.filter((_, i) => !form.isTarget[i]);
    return { cost, objective: cost + weight * inner(missed, missed) };
  }
  const climb = feedback(ratesOfGain(form).target, form.levels.length, 1);
  const [idle, climbing] = [trial(() => 0), trial((k, state) => climb(k, state, 0))];
  const [ahead, reversed] = [1, -1].map((sign) => {
    const random = randomNumbers();
    return trial(() => sign * random()).objective;
  });

  const gain = Math.max(Math.abs(idle.objective - climbing.objective), LEAST_SHARE * idle.objective) || 1;
  const atGuess = (2 * gain) / Math.max(1, finalTime / unit);
  const atMinimum = Math.min(atGuess, Math.max(climbing.cost, LEAST_SHARE * atGuess));
  const atTarget = form.isTarget.indexOf(true) * (form.levels.length + 1);
  // Only a cascade of arcs needs a barrier far below the objective's last digit.
  const order = player.tau === 0 && membersOf(player.hardware).length === 1 ? chatteringOrder(system) : 0;
  const scales: Scales = {
    atGuess,
    atMinimum,
    onArc:
      order > 0
        ? (duration) => flow.step(system.bound, system.bound, duration * unit).cost[atTarget] / duration
        : undefined,
    isSteep: order > 2,
    accuracy: ACCURACY,
    faintest: FAINTEST * atMinimum,
  };
  return { scales, isEven: Math.abs(ahead - reversed) <= SAME_OBJECTIVE * ahead };
}

export function transcribe(player: Player, goal: Goal): Transcription {
  const { form, system, hardware, tau } = player;
  const { finalTime, steps, weight } = goal;
  const speeds = speedsOf(player);
  const unit = Math.min(1 / speeds.control, finalTime);
  const flows = membersOf(hardware).map(player.flowOf);
  const motion = (command: number, field: number, duration: number): Step[] =>
    flows.map((flow) => {
      const { change, cost } = flow.step(command * system.bound, field * system.bound, duration);
      return { change, cost: scaled(cost, 1 / flows.length) };
    });
  const inState = (block: number[]): number[] => [...flows.flatMap(() => block), ...(tau > 0 ? [0] : [])];
  const elsewhere = inState(form.isTarget.map((isTarget) => (isTarget ? 0 : 1 / flows.length)));
  const { scales, isEven } = survey(player, goal, unit);
  return {
    initial: inState(form.initial),
    target: elsewhere.map(() => 0),
    weights: elsewhere.map((share) => weight * share),
    finalTime: finalTime / unit,
    steps,
    cell: (count, command, field) => motion(command, tau > 0 ? field : command, (count * finalTime) / steps),
    filter:
      tau > 0
        ? { timeConstant: tau / unit, ringDown: (field) => motion(0, field, RING_DOWN * tau) }
        : undefined,
    frequency: speeds.total * unit,
    landscape: {
      guesses: guessesFor(form, flows.length, speeds.total * unit),
      firstStarts: 5, // on 200 random systems, no further start did better where these five agreed
      isEven,
      catches: true,
      rests: isAtRest(system),
    },
    scales,
  };
}
