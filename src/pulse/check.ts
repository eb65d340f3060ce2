// From the bytes of someone's pulse to the whole answer: read, replay, and compare with the optimum.
import { solveOptimal } from '../indirect/solve.ts';
import { checkDelta, checkState, type Problem } from '../model/problem.ts';
import { evolveWithDecay } from '../model/schrodinger.ts';
import { oneOf, positive } from '../input/checks.ts';
import { isInputError, messageOf } from '../input/error.ts';
import { last } from '../numerics/sequence.ts';
import { scale } from '../numerics/vector.ts';
import { assess, countSwitchings, durationsOf, missOf, peakOf, type Outcome } from './assess.ts';
import { isBocop, readBocop } from './read/bocop.ts';
import { rowsOfTable } from './read/columns.ts';
import { pulseOf, type Pulse } from './pulse.ts';
import type { Rows } from './read/rows.ts';
import { SAMPLES, defaultSamples, pulseOfReading, readAs, type Samples } from './read/samples.ts';
import { settingOf, type Assumed } from './read/setting.ts';
import { readTable } from './read/table.ts';
import { decode, fault, inFile, printable } from './read/text.ts';
import { checkBound, checkDecay, reducedFrequency, type Setting } from '../model/units.ts';
import { COST_RESOLUTION } from './wording.ts';

/** All in the user's units. Δ, the start and the bound come from the file's comments unless they are given. */
export interface CheckOptions extends Partial<Setting> {
  /** What to call the file in messages. */
  name?: string;
  /** What is assumed if the file records nothing: by default the paper's case. */
  defaults?: Problem;
  samples?: Samples;
  finalTime?: number;
  /** The decay rate γ of |1⟩. */
  decay?: number;
}

export interface Assessment extends Outcome, Assumed, Pick<Rows, 'format' | 'solver'> {
  file: string;
  samples: Samples;
  steps: number;
  finalTime: number;
  /** Null where the optimum is not known. A warning then says why. */
  optimalCost: number | null;
  excess: number | null;
  /** Why the cost is below the optimum, if it is. */
  belowOptimum: string | null;
  switchings: number;
  /** The largest |u|, and how far it lies above the bound, or 0. */
  peak: number;
  breach: number;
  decay?: { rate: number; lost: number };
  warnings: string[];
}

export interface Checked {
  assessment: Assessment;
  /** The steps that were replayed, and the optimal control, in the same units. */
  pulse: Pulse;
  optimal?: Pulse;
}

/** A pulse that ends this close has arrived. The optimum itself, cut off at a time to go of 1e-9, does no better. */
const ARRIVED = 1e-8;
/** Interior-point solvers relax a bound by about 1e-8 of it. A larger breach earns a warning. */
const NOTABLE_BREACH = 1e-6;
const MUCH_CLOSER = 10;

/** Refuses bad options, so that a caller can do so before it fetches the file. */
export function checkOptions({ delta, initial, bound, samples, finalTime, decay }: CheckOptions): void {
  if (delta !== undefined) positive(delta, '--delta');
  if (initial !== undefined) checkState(initial, '--from');
  if (bound !== undefined) checkBound(bound, '--bound');
  if (samples !== undefined) oneOf(SAMPLES)(samples, '--samples');
  if (finalTime !== undefined) positive(finalTime, '--final-time');
  if (decay !== undefined) checkDecay(decay, '--decay');
}

function readRows(text: string, { samples = 'edges', finalTime }: CheckOptions): Rows {
  if (!isBocop(text)) return rowsOfTable(readTable(text, finalTime !== undefined));
  if (samples !== 'edges')
    fault(`a BOCOP solution gives its steps' edges, so --samples ${samples} does not apply`);
  return readBocop(text, finalTime);
}

/** A warning for each other reading that ends much closer to the target. */
function closerReadings(
  rows: Rows,
  samples: Samples,
  miss: number,
  setting: Assumed,
  finalTime?: number,
): string[] {
  if (rows.solver || miss <= ARRIVED) return [];
  // No step has its middle at time 0.
  return SAMPLES.filter((other) => other !== samples && !(other === 'midpoints' && rows.times?.[0] === 0))
    .flatMap((other) => {
      try {
        return {
          other,
          distance: missOf(pulseOfReading(readAs(other, rows, finalTime), setting.delta), setting),
        };
      } catch (error) {
        if (isInputError(error)) return []; // the rows cannot be read that way
        throw error;
      }
    })
    .filter(({ distance }) => distance * MUCH_CLOSER <= miss)
    .sort((a, b) => a.distance - b.distance)
    .map(
      ({ other, distance }) =>
        `read as ${samples}, the pulse ends ${miss.toExponential(1)} from the target, but with --samples ${other} ` +
        `it ends ${distance.toExponential(1)} from it; check what the rows mean`,
    );
}

/** To take X to −|3⟩ is to take −X to |3⟩. That is the optimum to compare with, unless X is the one in the north. */
function optimumFor(
  setting: Assumed,
  upToPhase: boolean,
  warnings: string[],
): { cost: number; pulse: Pulse; guaranteed: boolean } | undefined {
  const { initial } = setting;
  const isMirrored = upToPhase && initial[2] <= 0;
  if (isMirrored)
    warnings.push('the pulse ends near −|3⟩, so it is compared with the optimum from −X to |3⟩');
  const problem = { ...setting, initial: isMirrored ? scale(initial, -1) : initial };
  try {
    const solution = solveOptimal(problem);
    warnings.push(...solution.notes);
    return {
      cost: solution.cost,
      pulse: pulseOf(solution),
      guaranteed: solution.guaranteed,
    };
  } catch (error) {
    warnings.push(`there is no optimum to compare with: ${messageOf(error)}`);
    return undefined;
  }
}

function whyBelow(miss: number, breach: number, guaranteed: boolean): string {
  const causes = [
    ...(miss > ARRIVED || (breach === 0 && guaranteed) ? ['misses the target'] : []),
    ...(breach > 0 ? ['exceeds the bound'] : []),
  ];
  return causes.length > 0
    ? `the cost is below the optimum only because the pulse ${causes.join(' and ')}`
    : 'the cost is below that of the cheapest extremal found, which is therefore not the optimum';
}

function checkText(text: string, options: CheckOptions, file: string): Checked {
  const rows = readRows(text, options);
  const warnings = [...rows.warnings];
  const setting = settingOf(text, options, warnings, options.defaults);
  reducedFrequency(checkDelta, setting.bound)(setting.delta, 'delta'); // refuses a Δ out of range before the replay

  const samples = options.samples ?? defaultSamples(rows);
  const reading = readAs(samples, rows, options.finalTime);
  const finalTime = last(reading.times);
  const pulse = pulseOfReading(reading, setting.delta);
  const outcome = assess(pulse, setting);
  const miss = outcome.distanceUpToPhase;
  if (finalTime === 0 && miss > ARRIVED) fault('the time never advances');
  const { decay: rate } = options;
  const decay =
    rate === undefined
      ? undefined
      : {
          rate,
          lost: evolveWithDecay(
            setting.initial,
            { delta: setting.delta, rate },
            pulse.controls,
            durationsOf(pulse),
          ).lost,
        };
  warnings.push(...reading.warnings, ...closerReadings(rows, samples, miss, setting, options.finalTime));

  const peak = peakOf(reading.values);
  const breach = Math.max(0, peak - setting.bound);
  if (breach > NOTABLE_BREACH * setting.bound) {
    const time = reading.times[reading.values.findIndex((value) => Math.abs(value) === peak)];
    warnings.push(
      `the control exceeds the bound ${setting.bound}: |u| reaches ${peak} at t = ${time}; it is replayed unclipped`,
    );
  }

  const optimum = optimumFor(setting, outcome.upToPhase, warnings);
  const below = optimum && outcome.cost < optimum.cost * (1 - COST_RESOLUTION);
  const assessment: Assessment = {
    file,
    format: rows.format,
    solver: rows.solver,
    samples,
    steps: reading.times.length - 1,
    finalTime,
    ...setting,
    ...outcome,
    optimalCost: optimum?.cost ?? null,
    excess: optimum ? outcome.cost - optimum.cost : null,
    belowOptimum: below ? whyBelow(miss, breach, optimum.guaranteed) : null,
    switchings: countSwitchings(reading.times, reading.values),
    peak,
    breach,
    decay,
    warnings,
  };
  return { assessment, pulse, optimal: optimum?.pulse };
}

/** Throws an InputError that names the file, and the line where there is one. */
export function checkPulse(bytes: Uint8Array, options: CheckOptions = {}): Checked {
  checkOptions(options);
  const file = printable(options.name ?? 'the pulse');
  return inFile(file, () => checkText(decode(bytes), options, file));
}
