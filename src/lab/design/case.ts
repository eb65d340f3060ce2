// What a user asks of a design, and the checks of it.
import { DEFAULTS, checkSteps } from '../../paper/direct/solve.ts';
import { numberIn, onlyKeys, numberWhere, type Check } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { significant } from '../../base/numerics/rounding.ts';
import { HARDWARE_KEYS, checkHardware, type Hardware } from '../../control/hardware.ts';
import { Propagator } from '../../control/propagator.ts';
import { checkSystem, type System } from '../../control/system.ts';
import { speedsOf, usableOn, type Timing } from './goal.ts';
import { checkSize } from './size.ts';
import { speedLimitOf } from './speed-limit.ts';

/** Without a `fidelity`: minimise the cost, plus `weight` times the population that ends on other levels than the target. */
export interface DesignCase extends Hardware {
  system: System;
  /** `least` asks for the shortest pulse that has the `fidelity`. */
  finalTime: number | 'least';
  /** By default 400, or more where the system turns too fast for that. */
  steps?: number;
  /** A step's length, in place of `steps`. */
  samplePeriod?: number;
  /** 1 by default. */
  weight?: number;
  /** In place of a weight: ask for the cheapest pulse whose worst fidelity is at least this. */
  fidelity?: number;
  /** The time over which the bounds open at the start, and close at the end. */
  ramp?: number;
}

export interface CheckedCase {
  samplePeriod?: number;
  /** With a sample period, the time is lengthened to a whole number of them. Throws an InputError past the limits of size. */
  timingAt: (finalTime: number) => Timing;
  propagator: Propagator;
  hardware: Required<Hardware>;
  /** For the least time, this is a first try: no shorter pulse can have the fidelity. */
  timing: Timing;
  isLeast: boolean;
  weight: number;
  fidelity?: number;
  /** Whether the final time was no whole number of samples. */
  isLengthened?: boolean;
}

const OWN_KEYS = ['finalTime', 'steps', 'samplePeriod', 'weight', 'fidelity', 'ramp'] as const;
/** What messages call the keys. */
export type Names = Record<(typeof OWN_KEYS)[number] | keyof Hardware, string>;
const KEYS = [...OWN_KEYS, ...HARDWARE_KEYS];
const PLAIN_NAMES = Object.fromEntries(KEYS.map((key) => [key, key])) as Names;

const checkDuration = numberIn(1e-24, 1e24);
export const checkDesignWeight = numberIn(0, 1e12);

/** Nearer to 0 or to 1, the rounding of a replay would decide whether a goal is met. */
const [LOWEST_FIDELITY, HIGHEST_FIDELITY] = [1e-6, 0.9999999999];
const checkFidelity = numberWhere(
  (x) => x >= LOWEST_FIDELITY && x <= HIGHEST_FIDELITY,
  `a fraction such as 0.999, from ${LOWEST_FIDELITY} to ${HIGHEST_FIDELITY}`,
);

/** Steps of a quarter radian lose about half a percent of a resonant drive. */
const STEPS_PER_RADIAN = 4;
/** A system that needs more is most likely in other units than its time. */
const MOST_DEFAULT_STEPS = 20_000;
/** A ratio that agrees with a whole number to these digits is that number. */
const RATIO_DIGITS = 9;

/** How far the drift and the weakest control turn the state, in whole radians. The steps must follow at least that. */
export function radiansIn(propagator: Propagator, finalTime: number): number {
  const { drift, weakest } = speedsOf(propagator);
  return Math.ceil(significant(Math.sqrt(drift * drift + weakest * weakest) * finalTime, RATIO_DIGITS));
}

/** They follow every control if they can. */
function defaultSteps(propagator: Propagator, finalTime: number): number {
  const radians = radiansIn(propagator, finalTime);
  const byAll = Math.ceil(significant(speedsOf(propagator).total * finalTime, RATIO_DIGITS));
  const followed = [byAll, radians].find((turn) => STEPS_PER_RADIAN * turn <= MOST_DEFAULT_STEPS);
  if (followed !== undefined) return Math.max(DEFAULTS.steps, STEPS_PER_RADIAN * followed);
  throw new InputError(
    `the state would turn by ${radians} radians, which takes over ${MOST_DEFAULT_STEPS} steps; ` +
      "is the final time in the inverse of the frequencies' unit? If so, give the number of steps",
  );
}

/** A generator cannot bend its sample period, so the final time gives way. */
function inSamples(finalTime: number, samplePeriod: number, names: Names): Timing {
  const ratio = significant(finalTime / samplePeriod, RATIO_DIGITS);
  const steps = checkSteps(
    Math.ceil(ratio),
    `the number of steps, ${names.finalTime} over ${names.samplePeriod},`,
  );
  return { finalTime: steps === ratio ? finalTime : significant(steps * samplePeriod, 15), steps };
}

/** Throws an InputError for a case that is bad or too large. */
export function checkCase(given: unknown, names = PLAIN_NAMES): CheckedCase {
  const fields = onlyKeys(given, 'the case', ['system', ...KEYS]);
  const optional = (key: keyof Names, check: Check<number>): number | undefined =>
    fields[key] === undefined ? undefined : check(fields[key], names[key]);
  for (const [one, other] of [
    ['fidelity', 'weight'],
    ['samplePeriod', 'steps'],
  ] as const) {
    if (fields[one] !== undefined && fields[other] !== undefined)
      throw new InputError(`${names[one]} takes the place of ${names[other]}, so give only one of them`);
  }
  const hardware = checkHardware(fields, names);
  const propagator = new Propagator(checkSystem(fields.system), hardware);
  const [steps, samplePeriod] = [optional('steps', checkSteps), optional('samplePeriod', checkDuration)];
  const [weight, fidelity] = [optional('weight', checkDesignWeight), optional('fidelity', checkFidelity)];
  const ramp = optional('ramp', numberIn(0, 1e24));

  function timingAt(finalTime: number): Timing {
    const timing = {
      ...(samplePeriod === undefined
        ? { finalTime, steps: steps ?? defaultSteps(propagator, finalTime) }
        : inSamples(finalTime, samplePeriod, names)),
      ...(ramp !== undefined && { ramp }),
    };
    checkSize(usableOn(propagator, timing), timing);
    return timing;
  }
  const checked = {
    propagator,
    hardware,
    samplePeriod,
    timingAt,
    weight: weight ?? DEFAULTS.weight,
    fidelity,
  };

  if (fields.finalTime === 'least') {
    if (fidelity === undefined)
      throw new InputError(
        `the least final time needs ${names.fidelity}, the fidelity that the pulse must have`,
      );
    const { shortest } = speedLimitOf(propagator, fidelity, ramp);
    if (shortest <= 0)
      throw new InputError(`the start has a fidelity of ${fidelity} or more already, so the least time is 0`);
    return { ...checked, timing: timingAt(shortest), isLeast: true };
  }
  const finalTime = checkDuration(fields.finalTime, names.finalTime);
  if (samplePeriod !== undefined && significant(finalTime / samplePeriod, RATIO_DIGITS) < 1)
    throw new InputError(
      `${names.samplePeriod} ${samplePeriod} is longer than ${names.finalTime} ${finalTime}`,
    );
  const timing = timingAt(finalTime);
  return { ...checked, timing, isLeast: false, isLengthened: timing.finalTime !== finalTime };
}
