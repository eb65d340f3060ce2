// The pulses that a lab could play through its filter, each with the easy fixes that its user would make.
import { last, linspace } from '../../src/base/sequence.ts';
import { memberAt } from '../../src/control/hardware.ts';
import { Propagator } from '../../src/control/propagator.ts';
import { checkSystem, paperSystem, type System } from '../../src/control/system.ts';
import { designPulse } from '../../src/lab/design/design.ts';
import { pulseOf, uniformPulse, type Pulse } from '../../src/base/pulse.ts';
import { PAPER } from '../../src/paper/model/problem.ts';
import { solveOptimal } from '../../src/paper/shooting/solve.ts';

export interface Settings {
  delta: number;
  riseTime: number;
  driftError: number;
  /** These three are the designed pulse's. One of another duration has steps of the same length. */
  finalTime: number;
  steps: number;
  weight: number;
}

export interface Contender {
  commands: Pulse;
  /** How much earlier it is played than on ideal hardware. */
  advance: number;
  unadvancedFidelity: number;
  converged: boolean;
}

/** Enough for a smooth curve. */
const SCAN_INTERVALS = 40;

export const MOST_STEPS = 10_000;

/** Of a cosine: its steps then change its effect by about 0.1%. */
const STEPS_PER_RADIAN = 6;
/** The part of a square wave that is resonant, over that of a cosine of the same height. */
const SQUARE_GAIN = 4 / Math.PI;

/** The pulse without its first stretch of time. */
function advanced({ times, controls }: Pulse, advance: number): Pulse {
  const later = Array.from(times).filter((time) => time > advance);
  return {
    times: [0, ...later.map((time) => time - advance)],
    controls: Array.from(controls).slice(-later.length),
  };
}

function cosine(delta: number, height: number, duration: number, advance: number): Pulse {
  const steps = Math.ceil(STEPS_PER_RADIAN * duration * Math.max(delta, 1));

  return uniformPulse(
    Array.from(
      { length: steps },
      (_, k) => height * Math.cos(delta * ((duration * (k + 0.5)) / steps + advance)),
    ),
    duration,
  );
}

/** It has the sign of that cosine. The advance must be under a quarter of a period. */
function squareWave(delta: number, height: number, duration: number, advance: number): Pulse {
  const starts = [0];
  for (let k = 0.5; (k * Math.PI) / delta - advance < duration; k++)
    starts.push((k * Math.PI) / delta - advance);
  return { times: [...starts, duration], controls: starts.map((_, k) => (k % 2 ? -height : height)) };
}

export class Lab {
  readonly propagator: Propagator;
  private readonly system: System;
  /** A design takes most of the stage's time, so none is made twice. */
  private readonly designs = new Map<number, Contender>();

  constructor(
    private readonly settings: Settings,
    readonly decay = 0,
  ) {
    const { delta, riseTime, driftError } = settings;
    this.system = paperSystem({ delta, initial: PAPER.initial, decay });
    this.propagator = new Propagator(checkSystem(this.system), { riseTime, driftError });
  }

  /** The fidelity at equally spaced errors in Δ, up to twice the hardware's. */
  scan = (commands: Pulse): { error: number; fidelity: number }[] =>
    linspace(-2, 2, SCAN_INTERVALS).map((part) => ({
      error: part * this.settings.driftError,
      fidelity: this.propagator.propagate(commands, memberAt(this.settings, { drift: part })).fidelity,
    }));

  /** The filter delays a wave of the frequency Δ by arctan(Δτ)/Δ, which is about τ. A pulse is advanced by that if it helps. */
  private compensated(pulseWith: (advance: number) => Pulse): Contender {
    const { delta } = this.settings;
    const unadvanced = pulseWith(0);
    const delay = Math.min(Math.atan(delta * this.propagator.tau) / delta, last(unadvanced.times) / 2);
    const [unadvancedFidelity, fidelity] = [unadvanced, pulseWith(delay)].map(
      (commands) => this.propagator.propagate(commands).fidelity,
    );
    const advance = fidelity > unadvancedFidelity ? delay : 0;
    return { commands: pulseWith(advance), advance, unadvancedFidelity, converged: true };
  }

  optimum(): Contender {
    const ideal = pulseOf(solveOptimal({ delta: this.settings.delta, initial: PAPER.initial }));
    return this.compensated((advance) => advanced(ideal, advance));
  }

  /** On average half of u = cos Δt is resonant, so a full transfer takes twice the π/2 of two levels. */
  resonant = (): Contender => this.compensated((advance) => cosine(this.settings.delta, 1, Math.PI, advance));

  /** A wave that is just strong enough for a transfer in this time, although the filter weakens it by √(1 + Δ²τ²). */
  plain(duration: number): Contender {
    const { delta } = this.settings;
    const phase = delta * this.propagator.tau;
    const height = (Math.PI / duration) * Math.sqrt(1 + phase * phase);
    return this.compensated((advance) =>
      height <= 1
        ? cosine(delta, height, duration, advance)
        : squareWave(delta, Math.min(1, height / SQUARE_GAIN), duration, advance),
    );
  }

  /** Under a decay the cost is the population lost, so the weight 1 makes the objective the whole infidelity. */
  designed(duration: number): Contender {
    const known = this.designs.get(duration);
    if (known) return known;
    const { riseTime, driftError, finalTime, steps, weight } = this.settings;
    const { control, converged } = designPulse({
      system: this.system,
      finalTime: duration,
      steps: Math.min(MOST_STEPS, Math.max(2, Math.round((steps * duration) / finalTime))),
      weight: this.decay > 0 ? 1 : weight,
      riseTime,
      driftError,
    });
    const commands = uniformPulse(control, duration);
    const contender = {
      commands,
      advance: 0,
      unadvancedFidelity: this.propagator.propagate(commands).fidelity,
      converged,
    };
    this.designs.set(duration, contender);
    return contender;
  }
}
