// Does a system chatter? The test looks at an exact arrival, in free time, at a target that is at rest.
// On the other levels, with A = −iH₀ − Γ/2 and b = −iH₁|target⟩, the control reaches K = span(b, Ab, A²b, …) over the reals.
import { freeMotion, fullForm, referenceLevel, type RealForm } from '../../control/real-form.ts';
import {
  NEGLIGIBLE,
  checkSystem,
  systemNotes,
  type CheckedSystem,
  type System,
} from '../../control/system.ts';
import { apply, inner, lengthOf } from '../../base/numerics/matrix.ts';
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

type State = number[];

/** What is left of x outside the span of some orthonormal states. The second pass removes the first one's rounding. */
const outside = (x: State, basis: State[]): State =>
  [...basis, ...basis].reduce((rest, unit) => {
    const part = inner(rest, unit);
    return rest.map((value, i) => value - part * unit[i]);
  }, x);

/** An orthonormal basis of K. The first k of it span b, …, Aᵏ⁻¹b. */
function reachedBy(form: RealForm, target: State[]): State[] {
  const A = freeMotion(form);
  const basis: State[] = [];
  for (let [M, from] = [form.controls[0], target[0]]; ; [M, from] = [A, basis[basis.length - 1]]) {
    const rest = outside(apply(M, from), [...target, ...basis]);
    const length = lengthOf(rest);
    if (length <= NEGLIGIBLE * lengthOf(M)) return basis;
    basis.push(rest.map((value) => value / length));
  }
}

/** Whether e^(iφ)ψ is in the span for some φ. The best φ is the short axis of the ellipse that its remainder traces. */
function isInSpanUpToPhase(psi: State, basis: State[]): boolean {
  const timesI = psi.map((_, i) => (i % 2 === 0 ? -psi[i + 1] : psi[i - 1]));
  const [a, b] = [outside(psi, basis), outside(timesI, basis)];
  const phi = Math.atan2(-2 * inner(a, b), inner(b, b) - inner(a, a)) / 2;
  return lengthOf(a.map((value, i) => Math.cos(phi) * value + Math.sin(phi) * b[i])) <= NEGLIGIBLE;
}

function whyNotAtRest(system: CheckedSystem, { drift }: RealForm, unit: State): string | undefined {
  const [{ cost, decay }, target] = [system, referenceLevel(system)];
  if (system.targetLevel === undefined) return 'it is a superposition';
  if (lengthOf(apply(drift, unit)) > NEGLIGIBLE * lengthOf(drift))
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
  return isInSpanUpToPhase(initial, [target[0], ...K])
    ? undefined
    : 'the start is not, up to a phase, a real combination of the target and the states that the control reaches from it';
}

const targetOf = ({ levels }: RealForm, system: CheckedSystem): State[] =>
  [0, 1].map((part) => levels.map((_, i) => (i === 2 * referenceLevel(system) + part ? 1 : 0)));

/** Whether the target stays put under u = 0, with no cost and no decay. */
export function isAtRest(system: CheckedSystem): boolean {
  const form = fullForm(system);
  return whyNotAtRest(system, form, targetOf(form, system)[0]) === undefined;
}

function judge(system: CheckedSystem): Omit<Classification, 'ratio' | 'notes'> {
  const form = fullForm(system);
  const target = targetOf(form, system);
  const undecided = (order: number | null, reason: string) => ({
    verdict: 'undecided' as const,
    order,
    reason,
  });

  if (system.controls.length > 1) return undecided(null, 'The test needs a system with one control.');
  if (system.controls[0].low !== -system.controls[0].high)
    return undecided(null, 'The test needs a control whose bounds are equal and opposite.');
  if (system.targetLevel === undefined)
    return undecided(null, 'The test needs a target that is one level, not a superposition.');
  const restless = whyNotAtRest(system, form, target[0]);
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
      'The control couples the target directly to a level with a cost, so there is no chattering into the target.';
    return { verdict: 'first-order', order, reason };
  }

  const integrated = `The control is integrated ${order} times before it reaches a level with a cost`;
  const failed = failedCondition(form, K, target, order);
  if (failed) return undecided(order, `${integrated}, but ${failed}.`);
  const grounds =
    order === 2 && system.decay.every((rate) => rate === 0)
      ? "The paper's Theorem 1 applies."
      : "The paper's theorem does not cover this case: the verdict rests on the self-similar solution and on numerical evidence.";
  const reason = `${integrated}, and near the target the system is Fuller's problem of order ${order}. ${grounds}`;
  return { verdict: 'chatters', order, reason };
}

/** The order if the verdict is that it chatters, and else 0. */
export function chatteringOrder(system: CheckedSystem): number {
  const { verdict, order } = judge(system);
  return verdict === 'chatters' ? (order ?? 0) : 0;
}

/** Whether the optimal control chatters into the target. Throws an InputError for a bad system or an unknown key. */
export function classifySystem(system: System): Classification {
  const checked = checkSystem(system);
  const { verdict, order, reason } = judge(checked);
  const ratio = verdict === 'chatters' && order !== null ? arcRatio(order) : null;
  return { verdict, order, ratio, reason, notes: systemNotes(checked) };
}
