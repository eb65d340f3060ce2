// A system and its hardware, as the optimiser wants them: one block for each member, and the bound as the unit.
import type { Transcription } from '../../control/optimiser/transcription.ts';
import { UNPINNING } from '../../control/optimiser/unpin.ts';
import { RING_DOWN, membersOf } from '../../control/hardware.ts';
import type { Propagator } from '../../control/propagator.ts';
import type { Step } from '../../control/step.ts';
import { scaled } from '../../base/numerics/matrix.ts';
import { isAtRest } from './classify.ts';
import { speedsOf, type Goal } from './goal.ts';
import { guessesFor } from './guesses.ts';
import { survey } from './survey.ts';

export function transcribe(propagator: Propagator, goal: Goal): Transcription {
  const { form, system, hardware, tau } = propagator;
  const { finalTime, steps, weight } = goal;
  const speeds = speedsOf(propagator);
  const unit = Math.min(1 / speeds.control, finalTime);
  const flows = membersOf(hardware).map(propagator.flowOf);
  const motion = (command: number, field: number, duration: number): Step[] =>
    flows.map((flow) => {
      const { change, cost } = flow.step([command * system.bound], [field * system.bound], duration);
      return { change, cost: scaled(cost, 1 / flows.length) };
    });
  const inState = (block: number[]): number[] => [...flows.flatMap(() => block), ...(tau > 0 ? [0] : [])];
  const elsewhere = inState(form.isTarget.map((isTarget) => (isTarget ? 0 : 1 / flows.length)));
  const { scales, isEven } = survey(propagator, goal, unit);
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
      firstStarts: 5, // two feedbacks toward the target, noise, a plain drive and a random feedback
      isEven,
      rests: isAtRest(system),
    },
    scales,
    strategy: UNPINNING,
  };
}
