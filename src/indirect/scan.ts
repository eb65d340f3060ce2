// A scan of a whole family of extremals, for where the depth of the n-th corner is neither monotone nor continuous.
import type { Vector } from '../numerics/vector.ts';
import { depth } from './circle.ts';
import { shotFrom, withControl, type Corner, type Shot } from './extremal.ts';
import { aim, depthOf, type Family, type Trial } from './shooting.ts';

/** Neighbours closer than this in the parameter have a jump between them. */
const FINEST = 1e-13;

interface Member {
  parameter: number;
  shot: Shot;
}

export interface Scan {
  /** Switchings before the family's last corner. Successive steps ask for one more each. */
  switchings: number;
  /** Whether the stretch between two neighbours' corners is worth a look. */
  matters: (a?: Corner, b?: Corner) => boolean;
  /** Whether another member is needed between them. */
  tooFar: (a?: Corner, b?: Corner) => boolean;
}

/** Samples a family, and keeps the samples from one step of the scan to the next. */
export class Scanner {
  /** The arcs followed so far, which measures the work. */
  arcs = 0;
  private members: Member[];

  constructor(
    private readonly family: Family,
    parameters: readonly number[],
    private readonly initial: Vector,
    private readonly delta: number,
  ) {
    this.members = parameters.map((parameter) => this.member(parameter));
  }

  /** The corners on either of the start's circles, mirror images included; undefined once nothing matters. */
  step({ switchings, matters, tooFar }: Scan): Corner[] | undefined {
    const stretches: [Member, Member][] = [];
    const members = [this.members[0]];
    const visit = (a: Member, b: Member): void => {
      const ends = [a.shot(switchings), b.shot(switchings)] as const;
      const open = matters(...ends);
      if (open && b.parameter - a.parameter > FINEST && tooFar(...ends)) {
        const middle = this.member((a.parameter + b.parameter) / 2);
        this.arcs += switchings;
        visit(a, middle);
        visit(middle, b);
      } else {
        if (open) stretches.push([a, b]);
        members.push(b);
      }
    };
    for (let n = 1; n < this.members.length; n++) visit(this.members[n - 1], this.members[n]);
    this.members = members;
    this.arcs += members.length;
    if (stretches.length === 0) return undefined;
    return stretches.flatMap((ends) => [1, -1].flatMap((u) => this.crossing(ends, switchings, u) ?? []));
  }

  private member(parameter: number): Member {
    return { parameter, shot: shotFrom(this.family(parameter), this.delta) };
  }

  private crossing(ends: [Member, Member], switchings: number, control: number): Corner | undefined {
    const wanted = depth(this.initial, control, this.delta);
    const judge = ({ parameter, shot }: Member): Trial => {
      const corner = shot(switchings);
      return { at: parameter, corner, value: corner ? depthOf(corner, this.delta) - wanted : Infinity };
    };
    const [a, b] = ends.map(judge);
    if (a.value > 0 === b.value > 0) return undefined;
    const trial = (parameter: number): Trial => {
      this.arcs += switchings;
      return judge(this.member(parameter));
    };
    const corner = aim(trial, [a, b], wanted, this.delta);
    return corner && withControl(corner, control);
  }
}
