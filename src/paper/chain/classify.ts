// Does a system chatter? The test looks at an exact arrival, in free time, at a target that is at rest.
// On the other levels, with A = −iH₀ − Γ/2 and b = −iH₁|target⟩, the control reaches K = span(b, Ab, A²b, …) over the reals.
import { fullForm, reachableForm, referenceLevel, type RealForm } from '../../control/real-form.ts';
import {
  NEGLIGIBLE,
  checkSystem,
  systemNotes,
  type CheckedSystem,
  type System,
} from '../../control/system.ts';
import { apply, lengthOf } from '../../base/numerics/matrix.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { inPhaseWith, outside, reachedBy, targetOf, type State } from './chain.ts';
import { oneArcOf } from './one-arc.ts';
import { arcRatio } from './ratio.ts';

export interface Classification {
  verdict: 'chatters' | 'first-order' | 'undecided';
  /** Of the singular arc that rests at the target: how often the control is integrated to reach a level with a cost. */
  order: number | null;
  /** By which successive arcs shrink, if it chatters. */
  ratio: number | null;
  /** In plain words. */
  reason: string;
  /** What else the user should know, as sentences. */
  notes: string[];
}

type Verdict = Omit<Classification, 'ratio' | 'notes'>;

const undecided = (order: number | null, reason: string): Verdict => ({
  verdict: 'undecided',
  order,
  reason,
});

function whyNotAtRest(system: CheckedSystem): string | undefined {
  const form = fullForm(system);
  const [{ cost, decay }, target] = [system, referenceLevel(system)];
  if (system.targetLevel === undefined) return 'it is a superposition';
  if (lengthOf(apply(form.drift, targetOf(form, system)[0])) > NEGLIGIBLE * lengthOf(form.drift))
    return 'the drift couples it to another level';
  if (decay[target] > 0) return 'it decays';
  return cost[target] > 0 ? 'it has a cost' : undefined;
}

/** The first condition for chattering that fails, for an order of 2 or more. */
function failedCondition(
  { controls: [control], initial }: RealForm,
  K: State[],
  target: State[],
  order: number,
): string | undefined {
  if (K.length > order) {
    return `near the target the control reaches ${K.length} real dimensions, and Fuller's problem of that order has only ${order}, as happens with a detuning`;
  }
  if (K.some((x) => lengthOf(outside(apply(control, x), [target[0]])) > NEGLIGIBLE * lengthOf(control))) {
    return 'the control does not take the states that it reaches into real multiples of the target';
  }
  if (lengthOf(outside(initial, target)) <= NEGLIGIBLE) return 'the start is the target itself';
  const span = [target[0], ...K];
  return lengthOf(outside(inPhaseWith(initial, span), span)) <= NEGLIGIBLE
    ? undefined
    : 'the start is not, up to a phase, a real combination of the target and the states that the control reaches from it';
}

/** Whether the target stays put under u = 0, with no cost and no decay. */
export const isAtRest = (system: CheckedSystem): boolean => whyNotAtRest(system) === undefined;

/** The verdict by the system's form near the target. */
function nearTarget(system: CheckedSystem): Verdict {
  const form = fullForm(system);
  const target = targetOf(form, system);
  if (system.controls.length > 1) return undecided(null, 'The test needs a system with one control.');
  if (system.controls[0].low !== -system.controls[0].high)
    return undecided(null, 'The test needs a control whose bounds are equal and opposite.');
  if (system.targetLevel === undefined)
    return undecided(null, 'The test needs a target that is one level, not a superposition.');
  const restless = whyNotAtRest(system);
  if (restless) return undecided(null, `The test needs a target that is at rest, but ${restless}.`);
  const K = reachedBy(form, target);
  const order = 1 + K.findIndex((x) => lengthOf(x.filter((_, i) => form.cost[i] > 0)) > NEGLIGIBLE);
  if (order === 0)
    return undecided(
      null,
      system.cost.some((q) => q > 0)
        ? `From the target, the control and the drift reach no level that has a cost; a coupling below ${NEGLIGIBLE} of its matrix counts as none.`
        : 'No level has a cost or a decay.',
    );
  if (order === 1) {
    const reason =
      'The control couples the target directly to a level with a cost, so there is no chattering into the target. ' +
      'This is how singular arcs of first order are known to behave; it is not proved here for this system.';
    return { verdict: 'first-order', order, reason };
  }

  const integrated = `The control is integrated ${order} times before it reaches a level with a cost`;
  const failed = failedCondition(form, K, target, order);
  if (failed) return undecided(order, `${integrated}, but ${failed}.`);
  const grounds =
    order === 2 && system.decay.every((rate) => rate === 0)
      ? "The paper's Theorem 1 proves that it chatters from near the target. From further away, that assumes that an optimum exists."
      : "The verdict rests on that problem's self-similar solution, and is not proved for every start.";
  const test =
    '`chatter solve --system` looks for the chattering extremal from this start, and checks that it is the optimum.';
  const starts =
    order % 2 === 1
      ? ' At an odd order one arc can enter the target, so expect chattering from almost every start, but not from all.'
      : '';
  const reason = `${integrated}, and near the target the system is Fuller's problem of order ${order}. ${grounds}${starts} ${test}`;
  return { verdict: 'chatters', order, reason };
}

/** Why the optimum may never meet the cascade, although the system has one near its target. */
function escapeOf(system: CheckedSystem, order: number): string | undefined {
  const { levels, damping, cost } = reachableForm(system);
  const free = levels.find((_, i) => damping[i] > 0 && cost[i] === 0);
  if (free !== undefined)
    return `level ${free + 1} decays at no cost, so the optimum may wait away from the target while the state decays`;
  // At an even order, the switching function would have the wrong sign on a last arc.
  const arc = order % 2 === 1 ? oneArcOf(system) : undefined;
  return (
    arc &&
    `from this start u = ${arc.control} alone reaches the target, at t = ${significant(arc.time, 6)}, and at an odd order such an arc can be optimal`
  );
}

/** The order if the system is Fuller's problem near its target, and else 0. */
export function chatteringOrder(system: CheckedSystem): number {
  const { verdict, order } = nearTarget(system);
  return verdict === 'chatters' ? (order ?? 0) : 0;
}

/** Whether the optimal control chatters into the target. Throws an InputError for a bad system or an unknown key. */
export function classifySystem(system: System): Classification {
  const checked = checkSystem(system);
  const near = nearTarget(checked);
  const escape = near.verdict === 'chatters' && near.order && escapeOf(checked, near.order);
  const doubt = `Near the target the system is Fuller's problem of order ${near.order}, but ${escape}.`;
  const { verdict, order, reason } = escape ? undecided(near.order, doubt) : near;
  const ratio = verdict === 'chatters' && order !== null ? arcRatio(order) : null;
  return { verdict, order, ratio, reason, notes: systemNotes(checked) };
}
