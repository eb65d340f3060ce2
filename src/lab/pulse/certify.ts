// A certificate for a problem: chooses the pulses, hands them to the checker, and says why an interval is wide.
import {
  FINISH_ANGLE,
  check,
  type Certificate,
  type Evidence,
  type Findings,
  type Statement,
} from '../../paper/certificate/certificate.ts';
import type { Arc, Progress } from '../../paper/certificate/path.ts';
import { checkDeadline, deadlineSolver, reducedDeadline, type Deadline } from '../../paper/deadline/solve.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { solveOptimal } from '../../paper/shooting/solve.ts';
import { anObject, checkCallback } from '../../base/input/checks.ts';
import { InputError, isInputError } from '../../base/input/error.ts';
import { ignoredNotes } from '../../paper/model/ignored.ts';
import { checkDelta, checkState, type Problem } from '../../paper/model/problem.ts';
import { replay } from '../../paper/model/three-level.ts';
import { boundOf, reducedFrequency, type Units } from '../../paper/model/units.ts';
import { last } from '../../base/sequence.ts';
import { peakOf, pulseOf, type Pulse } from '../../base/pulse.ts';
import type { PulseSource } from '../read/open.ts';
import { readThreeLevel } from '../read/read.ts';
import { brief } from './wording.ts';

export interface CertifyProblem extends Problem, Units {
  /** Only the controls that reach |3⟩ by this time count. As for `solveByDeadline`. */
  deadline?: Deadline;
}

export interface CertifyOptions {
  /** Whatever `readPulse` takes, in the problem's units. By default it is the answer of `solveOptimal`. */
  pulse?: PulseSource;
  /** Hears which part of the work is done, from 0 to 1. */
  onProgress?: Progress;
}

/** The work grows with the steps and with the angle. Our finest grid has 102,400 steps; Δ = 1000 turns up to 5000. */
const MAX_STEPS = 200_000;
const MAX_ANGLE = 20_000;

/** Our pulses give a narrower interval than this, for the bound 1, unless they come near the equator. */
const NARROW = 1e-14;
const NARROW_BY_DEADLINE = 1e-12;

/** At the least time the multiplier is infinite. So the reference takes at least this part longer. */
const PAST_LEAST = 1e-13;
/** With a deadline, the rounding of the times loses this much more per unit of the multiplier. */
const TIME_ROUNDING = 1e-14;

/** The pulse for the bound 1, clipped to it, with equal steps joined. To round here only changes which pulse is used. */
function arcsOf({ times, controls }: Pulse, { delta, bound }: Statement): Arc[] {
  const arcs: Arc[] = [];
  for (let step = 0, begun = 0; step < controls.length; step++) {
    if (times[step + 1] === times[step]) continue;
    const control = Math.max(-1, Math.min(1, controls[step] / bound));
    if (arcs.at(-1)?.control === control) arcs.pop();
    else begun = times[step];
    arcs.push({ control, duration: (times[step + 1] - begun) * bound });
  }
  const angle = Math.hypot(delta, bound) * last(times);
  if (arcs.length > MAX_STEPS)
    throw new InputError(`the pulse has ${arcs.length} steps, and a certificate takes up to ${MAX_STEPS}`);
  if (angle > MAX_ANGLE) {
    throw new InputError(
      `the pulse is too long: √(Δ² + u₀²)·T is ${brief(angle)}, and a certificate takes up to ${MAX_ANGLE}`,
    );
  }
  return arcs;
}

/** Reflection in the equator, (x₃, u) → (−x₃, −u), keeps the cost. */
const reflected = (arcs: readonly Arc[]): Arc[] => arcs.map((arc) => ({ ...arc, control: -arc.control }));

function endsSouth(arcs: readonly Arc[], { delta, initial, bound }: Statement): boolean {
  const controls = arcs.map(({ control }) => control);
  const { state } = replay(
    checkState(initial, 'initial'),
    delta / bound,
    controls,
    (arc) => arcs[arc].duration,
  );
  return state[2] < 0;
}

function givenEvidence(statement: Statement, given: Pulse, notes: string[]): Evidence {
  const x3 = statement.initial[2];
  let pulse = arcsOf(given, statement);
  if (peakOf(given.controls) > statement.bound)
    notes.push('The pulse exceeds the bound, and has been clipped to it.');
  if (x3 === 0 && endsSouth(pulse, statement)) {
    notes.push('The pulse goes south from the equator, so −u is used, which goes north at the same cost.');
    pulse = reflected(pulse);
  }
  return { pulse, reference: x3 < 0 ? reflected(pulse) : pulse };
}

function ownEvidence(statement: Statement, notes: string[]): Evidence {
  const [x1, x2, x3] = statement.initial;
  const solved = (initial: readonly number[]): Arc[] =>
    arcsOf(pulseOf(solveOptimal({ ...statement, initial })), statement);
  const reference = solved([x1, x2, Math.abs(x3)]);
  try {
    return { pulse: x3 < 0 ? solved(statement.initial) : reference, reference };
  } catch (error) {
    if (!isInputError(error)) throw error;
    notes.push(`The solver gave no pulse to |3⟩, so the empty one is used: ${error.message}.`);
    return { pulse: [], reference };
  }
}

/** A given pulse takes the multiplier of the solver's. */
function deadlineEvidence(
  statement: Statement,
  asked: Deadline,
  given?: Evidence,
): { deadline: number; evidence: Evidence } {
  const { initial, bound } = statement;
  const delta = reducedFrequency(checkDelta, bound)(statement.delta, 'delta');
  const { leastTime, witness } = deadlineSolver({ delta, initial });
  const earliest = leastTime * (1 + PAST_LEAST);
  const { pulse, costate } = witness(Math.max(earliest, reducedDeadline(asked, leastTime, bound)));
  const own = arcsOf(pulseOf(pulse), { delta, initial, bound: 1 });
  return {
    deadline: asked === 'least' ? significant(earliest / bound, 15) : asked,
    evidence: { pulse: own, reference: own, ...given, multiplier: costate && [costate[1], -costate[0]] },
  };
}

const SOUTHERN =
  'The start is south of the equator. The lower bound is that of its mirror image in the equator, and also holds for ' +
  'reaching −|3⟩, which is the same physical state. The least cost of reaching |3⟩ itself can lie well above it.';

const UNFINISHED =
  'There is no upper bound: the pulse ends too far from |3⟩ to be finished by half a turn within the bound.';

const JUST_AFTER_LEAST =
  'The statement needs an exact decimal, so the deadline is just after the least time. The cost can fall steeply ' +
  'there, so it may be a little less than that of the fastest pulse.';

const NO_TIME_TO_FINISH =
  'There is no upper bound. To prove one, we finish the pulse exactly, and the deadline does not leave the time of ' +
  `${FINISH_ANGLE}/Δ that this may take.`;

function whyWeak(
  findings: Findings,
  { initial, bound }: Statement,
  { multiplier = [0, 0] }: Evidence,
  isOwn: boolean,
): string | undefined {
  const { digits, isLow, loss, equatorAt = 0 } = findings;
  const rounding = TIME_ROUNDING * Math.hypot(...multiplier);
  if (isOwn && !isLow && loss <= NARROW + rounding && loss > NARROW)
    return loss > NARROW_BY_DEADLINE
      ? 'the cost changes steeply with the deadline so near the least time'
      : undefined;
  if (loss > NARROW && (isOwn || isLow))
    return 'the pulse has a singular arc, or switches very near the equator';
  if (loss > NARROW && equatorAt > NARROW) {
    const side = initial[2] < 0 ? '<' : '>';
    return `the proof needs x₃ ${side} 0, which fails at t = ${brief(equatorAt / bound)}`;
  }
  if (digits.lower !== '0' || digits.upper === '0') return undefined;
  const [x1, x2, x3] = initial;
  if (x1 === 0 && x2 === 0) return x3 < 0 ? "the start's mirror image is the target itself" : undefined;
  if (!isOwn) return 'the pulse is too far from optimal';
  return x3 < 0
    ? "the start's mirror image is so near the target that its cost is less than the proof resolves"
    : 'the start is so near a pole that the cost is less than the proof resolves';
}

function statementOf(problem: Problem & Units): Statement {
  anObject(problem, 'the problem');
  const bound = boundOf(problem);
  reducedFrequency(checkDelta, bound)(problem.delta, 'delta');
  checkState(problem.initial, 'initial');
  return { delta: problem.delta, initial: Array.from(problem.initial), bound };
}

/** The certificate from a pulse that has been read, or else from our solver's. */
export function certifyFrom(problem: CertifyProblem, pulse?: Pulse, onProgress?: Progress): Certificate {
  const free = statementOf(problem);
  const notes = free.initial[2] < 0 ? [SOUTHERN] : [];
  const given = pulse && givenEvidence(free, pulse, notes);
  const { deadline, evidence } =
    problem.deadline === undefined
      ? { deadline: undefined, evidence: given ?? ownEvidence(free, notes) }
      : deadlineEvidence(free, checkDeadline(problem.deadline, 'deadline'), given);
  const statement = { ...free, deadline };
  if (problem.deadline === 'least') notes.push(JUST_AFTER_LEAST);
  const findings = check(statement, evidence, onProgress);
  const weakness = whyWeak(findings, statement, evidence, !pulse);
  if (weakness) notes.push(`The lower bound is weaker than usual because ${weakness}.`);
  if (findings.digits.upper === null) notes.push(findings.isLate ? NO_TIME_TO_FINISH : UNFINISHED);
  return { ...textOf(statement), ...findings.digits, notes };
}

export const textOf = ({
  delta,
  initial,
  bound,
  deadline,
}: Statement): Pick<Certificate, keyof Statement> => ({
  delta: String(delta),
  initial: initial.map(String),
  bound: String(bound),
  ...(deadline !== undefined && { deadline: String(deadline) }),
});

/** An interval that is proved to hold the least ∫x₁² dt over all controls. Throws an InputError for bad input. */
export function certifyCost(problem: CertifyProblem, options: CertifyOptions = {}): Certificate {
  const statement = statementOf(problem);
  const { pulse: source, onProgress } = anObject(options, 'the options') as CertifyOptions;
  checkCallback(onProgress, 'onProgress');
  const pulse = source === undefined ? undefined : readThreeLevel(source, statement);
  const certificate = certifyFrom({ ...statement, deadline: problem.deadline }, pulse, onProgress);
  const warnings = (pulse?.warnings ?? []).map((warning) => `In reading the pulse: ${warning}.`);
  return { ...certificate, notes: [...warnings, ...certificate.notes, ...ignoredNotes(problem, 'deadline')] };
}
