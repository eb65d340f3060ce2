// The optimiser on given steps: its search over starts, and the descent that follows one minimum while the price changes.
import { membersOf, type Member } from '../../control/hardware.ts';
import { horizonOf, makeGrid, type Grid } from '../../control/optimiser/grid.ts';
import { scaleOf } from '../../control/optimiser/transcription.ts';
import { minimise } from '../../control/optimiser/interior-point.ts';
import { MAX_ITERATIONS, kernelOf, optimise } from '../../control/optimiser/optimise.ts';
import type { Propagator } from '../../control/propagator.ts';
import type { Performance } from '../../control/robustness.ts';
import type { pulseFrom } from './commands.ts';
import { usableOn, type Timing } from './goal.ts';
import { Losses, type Price } from './penalty.ts';
import { transcribe } from './transcribe.ts';

/** Is told of each Newton iteration. */
export type Report = (steps: number, objective: number) => void;

export type Replay = (variables: Float64Array, timing: Timing) => Performance<ReturnType<typeof pulseFrom>>;

/** What a design comes to. */
export interface Found {
  timing: Timing;
  performance: ReturnType<Replay>;
  weight: number;
  converged: boolean;
  /** If the least time was not found: the length up to which it was sought. */
  searched?: number;
}

/** A pulse in the optimiser's variables. */
export interface Minimum {
  variables: Float64Array;
  objective: number;
  converged: boolean;
}

export interface Point extends Minimum {
  cost: number;
  /** One for each member. */
  losses: number[];
}

/**
 * The barrier parameter, summed over the variables, is about what the barrier adds to the objective. These are parts of
 * the objective: one that lets a switching move far, one that stays beside a known minimum, and one that leaves nine digits.
 */
export const BARRIER = { far: 1e-2, near: 1e-5, last: 1e-9 };
/** A descent ends once the squared Newton decrement is this part of that sum, since the barrier hides a smaller gain. */
const TOLERANCE = 0.1;

export class Task {
  readonly members: Member[];
  private readonly losses: Losses;
  private fine?: Grid;

  /** Without `required`, the members are the hardware's, and share the cost. With them, the cost is the first one's. */
  constructor(
    readonly propagator: Propagator,
    readonly timing: Timing,
    private readonly report: Report,
    private readonly required?: Member[],
  ) {
    this.members = required ?? membersOf(propagator.hardware);
    this.losses = new Losses(
      propagator,
      this.members,
      required !== undefined && propagator.rates.damping > 0,
    );
  }

  private transcribed(weight: number) {
    const members = this.required?.map((member, m) => ({ ...member, share: Number(m === 0) }));
    return transcribe(usableOn(this.propagator, this.timing), { ...this.timing, weight }, members);
  }

  /** The lowest minimum found. For required members it is only a start, and needs few digits. */
  search(price: Price): Minimum {
    const problem = this.transcribed(price.stiffness * this.members.length);
    const { control, objective, converged } = optimise(
      this.required
        ? {
            ...problem,
            penalty: this.losses.penalty(price),
            scales: { ...problem.scales, accuracy: BARRIER.near, onArc: undefined },
          }
        : problem,
      MAX_ITERATIONS,
      (progress) => this.report(progress.steps, progress.objective),
    );
    return { variables: control, objective, converged };
  }

  private get grid(): Grid {
    if (this.fine) return this.fine;
    const problem = this.transcribed(1);
    return (this.fine = makeGrid(problem, kernelOf(problem), 1));
  }

  /** A pulse that ended under a fainter barrier starts this part of each control's scale inside its bounds. */
  drawnIn = (variables: Float64Array, part: number): Float64Array =>
    variables.map(
      (v, variable) => Math.sign(v) * Math.min(Math.abs(v), 1 - part * scaleOf(this.grid.problem, variable)),
    );

  /** While the barrier falls `from` one sum `to` another. It stops early at losses that are enough. */
  descend(
    start: Float64Array,
    price: Price,
    from: number,
    to: number,
    isEnough?: (losses: number[]) => boolean,
  ): Point {
    const horizon = horizonOf(this.grid, this.grid.intervals);
    const [count, penalty] = [start.length, this.losses.penalty(price)];
    const end = horizon.initial.length * horizon.intervals.length;
    const lossesAt = (states: Float64Array): number[] =>
      this.members.map((_, m) => this.losses.of(m, states, end));
    const { path, converged } = minimise(
      { ...horizon, weights: [price.stiffness], penalty },
      (variable) => start[variable] ?? 0, // the ring-down has no control
      {
        maxIterations: MAX_ITERATIONS,
        from: Math.max(from, to) / count,
        to: to / count,
        tolerance: TOLERANCE,
        negligible: (TOLERANCE * to) / count,
        isKnown: isEnough && (({ states }) => isEnough(lossesAt(states))),
        report: (objective) => this.report(this.timing.steps, objective),
      },
    );
    const losses = lossesAt(path.states);
    return {
      variables: start.map((_, variable) => path.control(variable)),
      objective: path.objective,
      converged: converged || Boolean(isEnough?.(losses)),
      cost: path.objective - penalty.value(path.states, end),
      losses,
    };
  }
}
