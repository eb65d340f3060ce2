// Judges a pulse: replays it on its system and hardware, and compares it with the optimum where that is known.
import { inFile } from '../../base/input/text.ts';
import { type AnyPulse, type Pulse } from '../../base/pulse.ts';
import { last } from '../../base/sequence.ts';
import { NOMINAL, checkHardware, type Hardware } from '../../control/hardware.ts';
import { Propagator, type Propagated } from '../../control/propagator.ts';
import { dipNotes, idleNotes, performanceOf, type Performance } from '../../control/robustness.ts';
import { systemNotes } from '../../control/system.ts';
import type { Opened, PulseSource } from '../read/open.ts';
import { nameOf, type CheckOptions } from '../read/options.ts';
import { understood, type Assumed, type Understood } from '../read/read.ts';
import { extremesOf, type AllExtremes } from './extremes.ts';
import { missNotes, readingWarnings } from './miss.ts';
import { compare, type Comparison } from './optimum.ts';
import { prepareReplay, vectorOf } from './replay.ts';
import { openOnSystem, paperWith, modelOf, type Model } from './model.ts';

export type { CheckOptions };

/** Unlike `cost` and `fidelity`, each of these means the same whatever the options. */
interface Losses {
  /** By decay, and so 0 without one. */
  populationLost: number;
  /** On the paper's system: ∫x₁² dt and the fidelity, as they would be without decay. */
  costWithoutDecay?: number;
  fidelityWithoutDecay?: number;
  /** On the paper's system with a decay. */
  decay?: { rate: number; lost: number; fidelity: number };
}

interface Judged extends Understood, Losses, AllExtremes {
  bound: number;
  /** Beside a comparison with the optimum, these two are without decay. Otherwise they are those of a design. */
  cost: number;
  fidelity: number;
  warnings: string[];
}

interface OnHardware extends Required<Hardware> {
  /** The number of levels, if the system is not the paper's. */
  levels?: number;
  /** The least over every pair of errors in their ranges. */
  worstFidelity: number;
}

/** On the paper's system with no hardware named, or on anything else. Each kind lacks the other's fields. */
export type Assessment = Judged &
  ((Assumed & Comparison & Partial<OnHardware>) | (OnHardware & Partial<Assumed & Comparison>));

/** An assessment, with what a plot of it draws. */
export interface Examined {
  assessment: Assessment;
  performance: Performance<AnyPulse>;
  optimal?: Pulse;
}

/** The paper's system is replayed both with its decay and without. `done` is the replay at the rate `doneAt`. */
function lossesOf(
  { system, hardware, paper }: Model,
  done: Performance<AnyPulse>,
  doneAt: number,
  options: CheckOptions,
): Losses {
  if (!paper) {
    const decays = system.decay.some((rate) => rate > 0);
    return { populationLost: decays ? Math.max(0, 1 - done.fidelity - done.elsewhere) : 0 };
  }
  const { setting, rate } = paper;
  const [without, under] = [0, rate].map((at): Propagated => {
    if (at === doneAt) return done;
    const propagator = new Propagator(paperWith(setting, at), hardware);
    propagator.checkTurn(last(done.pulse.times), 0);
    return propagator.propagate(done.pulse, NOMINAL, (part) =>
      options.onProgress?.(part, 'replaying once more'),
    );
  });
  // Under decay the cost is γ∫x₁² dt, which keeps its digits where 1 − ‖ψ‖² would cancel.
  const lost = rate > 0 ? under.cost : 0;
  const showsDecay = hardware ? rate > 0 : options.decay !== undefined;
  return {
    populationLost: lost,
    costWithoutDecay: without.cost,
    fidelityWithoutDecay: without.fidelity,
    ...(showsDecay && { decay: { rate, lost, fidelity: under.fidelity } }),
  };
}

function judge(opened: Opened, options: CheckOptions): Examined {
  const { columns, records, warnings } = opened;
  const model = modelOf(opened, options);
  const { hardware, paper } = model;
  // The optimum is known only without decay.
  const ideal = hardware ? undefined : paper?.setting;
  const system = ideal ? paperWith(ideal, 0) : model.system;

  const replay = prepareReplay(opened, { ...model, system });
  const performance = performanceOf(replay.propagator, replay.pulse, (done) =>
    options.onProgress?.(done, 'replaying'),
  );
  const { cost, fidelity } = performance;
  warnings.push(...readingWarnings(opened, model, replay, performance, options));
  if (!ideal)
    warnings.push(
      ...missNotes(performance),
      ...idleNotes(replay.propagator),
      ...dipNotes(performance),
      ...systemNotes(system),
    );
  const measured = {
    cost,
    fidelity,
    ...lossesOf(model, performance, ideal ? 0 : (paper?.rate ?? 0), options),
    ...extremesOf(
      columns.map(({ reading }) => reading),
      system,
      warnings,
    ),
  };
  if (!ideal) {
    const setting = paper?.setting ?? { levels: system.cost.length, bound: system.bound };
    const assessment = {
      ...understood(opened),
      ...setting,
      ...checkHardware({ ...hardware }),
      ...measured,
      worstFidelity: performance.worst.fidelity,
      warnings,
    };
    return { assessment, performance };
  }

  if (options.decay === undefined && records.some(({ key }) => key === 'decay'))
    warnings.push(`the pulse mentions a decay, which is used only if ${nameOf(options, 'decay')} gives it`);
  const finalState = vectorOf(replay.propagator, performance.state);
  const { comparison, optimal } = compare({ ...measured, finalState }, ideal, warnings);
  return {
    assessment: { ...understood(opened), ...ideal, ...measured, ...comparison, warnings },
    performance,
    optimal,
  };
}

export function examinePulse(source: PulseSource, options: CheckOptions = {}): Examined {
  const opened = openOnSystem(source, options);
  return inFile(opened.file, () => judge(opened, options));
}

/** What `chatter check --json` prints. Throws an InputError that names the line. */
export const checkPulse = (source: PulseSource, options?: CheckOptions): Assessment =>
  examinePulse(source, options).assessment;
