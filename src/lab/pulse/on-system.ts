// Judges a pulse on any system, and through any hardware. There is no optimum to compare with.
import { InputError } from '../../base/input/error.ts';
import { fault } from '../../base/input/text.ts';
import { HARDWARE_KEYS, type Hardware } from '../../control/hardware.ts';
import { Propagator } from '../../control/propagator.ts';
import { MAX_WORK, performanceOf, replayWork, type Performance } from '../../control/robustness.ts';
import { checkSystem, systemNotes, paperSystem, type CheckedSystem } from '../../control/system.ts';
import { last } from '../../base/numerics/sequence.ts';
import { ARRIVED, extremesOf, type Extremes } from './assess.ts';
import { peakOf, type Pulse } from './pulse.ts';
import { closerReadings } from '../read/closer.ts';
import type { Opened } from '../read/open.ts';
import { nameOf, type CheckOptions } from '../read/options.ts';
import { settingOf, understood, type Assumed, type Understood } from '../read/read.ts';
import { settle } from '../read/records.ts';
import { pulseOfReading, type Reading } from '../read/samples.ts';

/** Δ, the start and their sources are there only for the paper's system. */
export interface SystemAssessment extends Understood, Required<Hardware>, Extremes, Partial<Assumed> {
  bound: number;
  /** The number of levels, if the system is not the paper's. */
  levels?: number;
  cost: number;
  fidelity: number;
  /** The least over the whole range of each error. */
  worstFidelity: number;
  /** On the paper's system with a decay, where the cost is the population lost. */
  decay?: { rate: number; lost: number; fidelity: number };
  warnings: string[];
}

/** Whether the caller or the pulse names another system than the paper's ideal one. */
export const needsSystem = ({ records, system }: Opened, options: CheckOptions): boolean =>
  options.system !== undefined ||
  system !== undefined ||
  HARDWARE_KEYS.some((key) => options[key] !== undefined || records.some((record) => record.key === key));

/** The system that is given, or else the one that the pulse records. */
function ownSystem(opened: Opened, options: CheckOptions): CheckedSystem | undefined {
  const { system: recorded, records, warnings } = opened;
  const name = nameOf(options, 'system');
  if (options.system === undefined && !recorded) return undefined;
  const stray = (['delta', 'initial', 'bound', 'decay'] as const).find((key) => options[key] !== undefined);
  if (stray) {
    const whose = options.system === undefined ? 'the pulse records its own' : `${name} gives another`;
    throw new InputError(`${nameOf(options, stray)} applies only to the paper's system, but ${whose}`);
  }
  const theirs =
    recorded?.value === undefined ? undefined : checkSystem(recorded.value, 'the recorded system');
  if (options.system === undefined)
    return theirs ?? fault(`the recorded system is damaged; give ${name}`, recorded?.line);
  const given = checkSystem(options.system);
  const rounded = (system: CheckedSystem) =>
    JSON.stringify({ ...system, name: '', notes: [] }, (_, x: unknown) =>
      typeof x === 'number' ? x.toPrecision(12) : x,
    );
  if (theirs && rounded(theirs) !== rounded(given))
    warnings.push(`${name} replaces the different system that the pulse records`);
  if (!recorded && records.some(({ key, strict }) => key === 'delta' && strict)) {
    const { drift, controls, bound } = checkSystem(paperSystem(settingOf({ ...opened, warnings: [] }, {})));
    if (rounded(given) !== rounded({ ...given, drift, controls, bound }))
      warnings.push(`${name} replaces the Δ and the bound that the pulse records`);
  }
  return given;
}

function systemFor(opened: Opened, options: CheckOptions) {
  const own = ownSystem(opened, options);
  if (own) return { system: own, setting: { levels: own.cost.length, bound: own.bound }, rate: 0 };
  const setting = settingOf(opened, options);
  const rate = settle('decay', [0], opened, options).value;
  return { system: checkSystem(paperSystem({ ...setting, decay: rate })), setting, rate };
}

export function judgeOnSystem(
  opened: Opened,
  options: CheckOptions,
): { assessment: SystemAssessment; performance: Performance } {
  const { reading, warnings } = opened;
  const { system, setting, rate } = systemFor(opened, options);
  const [riseTime, driftError, controlError] = HARDWARE_KEYS.map(
    (key) => settle(key, [0], opened, options).value,
  );
  const hardware = { riseTime, driftError, controlError };
  const propagator = new Propagator(system, hardware);

  const [finalTime, peak] = [last(reading.times), peakOf(reading.values)];
  propagator.checkTurn(finalTime, peak);
  const stepsOf = (read: Reading): Pulse => pulseOfReading(read, propagator.rateAt(peak));
  const pulse = stepsOf(reading);
  if (replayWork(propagator, finalTime, pulse.controls.length, peak) > MAX_WORK) {
    fault('the pulse is too long to replay on this system and hardware; take fewer steps, or fewer errors');
  }
  const performance = performanceOf(propagator, pulse, options.onProgress);
  const { cost, fidelity, worstFidelity } = performance;
  const miss = Math.sqrt(performance.elsewhere);
  if (miss > ARRIVED) {
    if (finalTime === 0) fault('the time never advances');
    // Where the population decays, little is left on the other levels of a pulse that fails.
    const missOf = ({ fidelity, elsewhere }: Pick<Performance, 'fidelity' | 'elsewhere'>) =>
      Math.sqrt(elsewhere / (fidelity + elsewhere));
    warnings.push(
      ...closerReadings(
        opened,
        missOf(performance),
        (other) => missOf(propagator.propagate(stepsOf(other))),
        options,
      ),
    );
  }
  warnings.push(...performance.notes, ...systemNotes(system));
  const assessment = {
    ...understood(opened),
    ...setting,
    ...hardware,
    cost,
    fidelity,
    worstFidelity,
    ...extremesOf(reading, system.bound, warnings),
    ...(rate > 0 && { decay: { rate, lost: cost, fidelity } }),
    warnings,
  };
  return { assessment, performance };
}
