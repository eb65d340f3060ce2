// A system and its hardware, as the optimiser wants them: one block for each member, and each control's limit as its unit.
import type { OneControl, SeveralControls, Transcription } from '../../control/optimiser/transcription.ts';
import { RING_DOWN, membersOf, type Member } from '../../control/hardware.ts';
import type { Propagator } from '../../control/propagator.ts';
import { freeMotion, type RealForm } from '../../control/real-form.ts';
import type { Step } from '../../control/step.ts';
import { isSymmetric, limitOf } from '../../control/system-controls.ts';
import { scaled } from '../../base/numerics/matrix.ts';
import { isAtRest } from '../../paper/chain/classify.ts';
import { envelopeOf, speedsOf, type Goal } from './goal.ts';
import { guessesFor } from './guesses.ts';
import { Losses, plainPrice } from './penalty.ts';
import { controlScales, survey } from './survey.ts';

/** A member with its part in the objective's cost. */
export interface Weighted extends Member {
  share: number;
}

const equallyWeighted = (members: Member[]): Weighted[] =>
  members.map((member) => ({ ...member, share: 1 / members.length }));

function oneControl(propagator: Propagator, { finalTime, steps }: Goal, members: Weighted[]): OneControl {
  const { system, tau } = propagator;
  const motionOn = (form: RealForm) => {
    const flows = members.map((member) => propagator.flowOf(member, form));
    return (command: number, field: number, duration: number): Step[] =>
      flows.map((flow, block) => {
        const { change, cost } = flow.step([command * system.bound], [field * system.bound], duration);
        return { change, cost: scaled(cost, members[block].share) };
      });
  };
  const [during, after] = [propagator.form, propagator.ringDown].map(motionOn);
  return {
    cell: (count, command, field) => during(command, tau > 0 ? field : command, (count * finalTime) / steps),
    ringDown: (field) => after(0, field, RING_DOWN * tau),
  };
}

function severalControls(propagator: Propagator, unit: number, members: Weighted[]): SeveralControls {
  const { system, rates } = propagator;
  const { drift, control } = speedsOf(propagator);
  const [blocks, ringDown] = [propagator.form, propagator.ringDown].map((form) =>
    members.map((member) => ({
      free: scaled(freeMotion(form, member.drift), unit),
      controls: form.controls.map((B, j) => scaled(B, member.control * limitOf(system.controls[j]) * unit)),
      cost: form.cost.map((weight) => member.share * weight * unit),
    })),
  );
  return { blocks, ringDown, rate: (drift + rates.damping + control) * unit };
}

export function transcribe(
  propagator: Propagator,
  goal: Goal,
  members = equallyWeighted(membersOf(propagator.hardware)),
): Transcription {
  const { form, system, tau } = propagator;
  const { controls } = system;
  const unit = Math.min(1 / speedsOf(propagator).control, goal.finalTime); // the optimiser's unit of time
  const frequency = speedsOf(propagator).total * unit;
  const inState = (block: number[]): number[] => [
    ...members.flatMap(() => block),
    ...(tau > 0 ? controls.map(() => 0) : []),
  ];
  // A weight on each coordinate is enough for a target that is one level, and stays so while the field dies away.
  const isLevel = system.targetLevel !== undefined && (tau === 0 || isAtRest(system));
  const elsewhere = inState(form.isTarget.map((isTarget) => (isTarget && isLevel ? 0 : 1 / members.length)));
  const isPlain = controls.length === 1 && isSymmetric(controls[0]);
  return {
    ...(controls.length === 1
      ? oneControl(propagator, goal, members)
      : severalControls(propagator, unit, members)),
    initial: inState(form.initial),
    target: elsewhere.map(() => 0),
    weights: elsewhere.map((share) => goal.weight * share),
    penalty: isLevel
      ? undefined
      : new Losses(propagator, members, false).penalty(plainPrice(goal.weight, members)),
    finalTime: goal.finalTime / unit,
    steps: goal.steps,
    bounds: isPlain
      ? undefined
      : controls.map((control) => [control.low / limitOf(control), control.high / limitOf(control)] as const),
    envelope: goal.ramp ? (step: number) => envelopeOf(goal, step) : undefined,
    filter: tau > 0 ? { timeConstant: tau / unit } : undefined,
    frequency,
    landscape: {
      guesses: guessesFor(form, members.length, frequency),
      scales: controlScales(propagator, goal),
    },
    scales: survey(propagator, goal, unit),
  };
}
