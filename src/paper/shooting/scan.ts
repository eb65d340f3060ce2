// A scan of a whole family of extremals, for where the depth of the n-th corner is neither monotone nor continuous.
import { distance, type Vector } from '../../base/numerics/vector.ts';
import { depth, radius } from './circle.ts';
import { shotFrom, withControl, type Corner, type Shot } from './extremal.ts';
import { fullerSize } from './flow.ts';
import { shootToDepth, depthOf, type Family, type Trial } from './shooting.ts';

/** Near the start's circles, neighbouring corners are at most this far apart, over their size. */
const SPACING = 0.125;
/** Neighbours closer than this in the parameter are taken to have a jump between them. */
const FINEST = 1e-8;
/** A scan ends after this many arcs. Only from beside the south pole, at a large Δ, does one come near that. */
const MOST_ARCS = 400_000;

interface Member {
  parameter: number;
  shot: Shot;
}

/** Two samples of the family with none between them. */
type Neighbours = readonly [Member, Member];

/** An extremal that goes south from here is not optimal: the northern one is cheaper. */
const leavesNorth = (corner: Corner): boolean => !corner.north && corner.state[2] > 0;

/** Samples a family, more finely where it comes near the start's circles, and keeps the samples from step to step. */
export class Scanner {
  /** The arcs followed so far, which measures the work. */
  arcs = 0;
  private pairs: Neighbours[];

  constructor(
    private readonly family: Family,
    parameters: readonly number[],
    private readonly initial: Vector,
    private readonly delta: number,
  ) {
    const members = parameters.map((parameter) => this.member(parameter, 0));
    this.pairs = members.slice(1).map((member, n) => [members[n], member]);
  }

  /** Whether every extremal has ended or become too dear, or the work has run out. */
  get finished(): boolean {
    return this.pairs.length === 0;
  }

  /**
   * The corners that lie on one of the start's circles and have this many switchings after them, mirror images
   * included. Successive steps ask for one switching more. Extremals that cost more than `ceiling` are dropped.
   */
  step(switchings: number, ceiling: number): Corner[] {
    const refine = (pair: Neighbours): Neighbours[] => {
      if (this.arcs > MOST_ARCS) return [];
      const [a, b] = pair;
      const ends = [a.shot(switchings), b.shot(switchings)] as const;
      if (!ends.some((end) => end && end.costToGo < ceiling && !leavesNorth(end))) return [];
      if (b.parameter - a.parameter < FINEST || this.resolved(...ends)) return [pair];
      const middle = this.member((a.parameter + b.parameter) / 2, switchings);
      return [...refine([a, middle]), ...refine([middle, b])];
    };
    this.pairs = this.pairs.flatMap(refine);
    this.arcs += this.pairs.length;
    return this.pairs.flatMap((ends) => [1, -1].flatMap((u) => this.crossing(ends, switchings, u) ?? []));
  }

  private member(parameter: number, switchings: number): Member {
    this.arcs += switchings;
    return { parameter, shot: shotFrom(this.family(parameter), this.delta) };
  }

  /** Whether the corners between these two can be trusted to cross the start's circles once at most. */
  private resolved(a?: Corner, b?: Corner): boolean {
    if (!a || !b) return false;
    const { initial, delta } = this;
    const gap = distance(a.state, b.state);
    const size = Math.max(fullerSize(a.state, delta), fullerSize(b.state, delta), fullerSize(initial, delta));
    const isFar = (end: Corner, control: number): boolean =>
      Math.abs(radius(end.state, end.control, delta) - radius(initial, control, delta)) > gap;
    return gap <= SPACING * Math.min(1, size) || [1, -1].every((u) => isFar(a, u) && isFar(b, u));
  }

  private crossing(ends: Neighbours, switchings: number, control: number): Corner | undefined {
    const wanted = depth(this.initial, control, this.delta);
    const judge = ({ parameter, shot }: Member): Trial => {
      const corner = shot(switchings);
      return { at: parameter, corner, value: corner ? depthOf(corner, this.delta) - wanted : Infinity };
    };
    const [a, b] = ends.map(judge);
    if (a.value > 0 === b.value > 0) return undefined;
    const corner = shootToDepth(
      (parameter) => judge(this.member(parameter, switchings)),
      [a, b],
      wanted,
      this.delta,
    );
    return corner && withControl(corner, control);
  }
}
