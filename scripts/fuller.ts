// Fuller's problem: its constants, one optimal trajectory and the switching curve (the paper's Appendix B).
import {
  ALPHA,
  XI,
  fullerAdvance,
  fullerCost,
  fullerCurve,
  fullerTime,
  solveFuller,
  type FullerArc,
  type Point,
} from '../src/paper/model/fuller.ts';
import { refuse, type Check } from '../src/base/input/checks.ts';
import { extent, last, linspace } from '../src/base/sequence.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';

export interface FullerConstants {
  xi: number;
  alpha: number;
  /** The time to go from a switching point, over |y|. */
  timeFactor: number;
  /** The cost to go from a switching point, over |y|⁵. */
  costFactor: number;
  initial: Point;
  cost: number;
  finalTime: number;
}

/** Each switching has two rows: the end of one arc and the start of the next. The last row is the origin. */
export interface FullerRow {
  time: number;
  timeToGo: number;
  x: number;
  y: number;
  control: number;
}

export interface FullerCurveRow {
  x: number;
  y: number;
}

interface Params {
  initial: Point;
}

interface Outputs {
  constants: FullerConstants;
  trajectory: FullerRow[];
  curve: FullerCurveRow[];
}

const ARCS = 10;
/** Enough for an arc to look smooth in the tightest zoom. */
const INTERVALS_PER_ARC = 100;
/** How far the curve reaches, over the trajectory's largest |y|. */
const CURVE_REACH = 1.25;
/** The curve's points lie in geometric progression, so that it is equally smooth in every zoom. */
const CURVE_RATIO = 1.08;
/** An arc shorter than this part of the whole time is rounding: the start is on the switching curve. */
const NEGLIGIBLE_ARC = 1e-11;

const checkStart: Check<Point> = (value, name) => {
  if (Array.isArray(value) && value.length === 2 && value.every(Number.isFinite)) {
    const [x, y] = value as number[];
    const size = Math.max(Math.abs(x), Math.abs(y));
    if (size >= 1e-6 && size <= 1e6) return [x, y];
  }
  return refuse(name, 'two numbers x, y, the larger of them from 1e-6 to 1e6 in size', value);
};

export const checks: Checks<Params> = { initial: checkStart };

export const about: About = {
  constants: {
    description:
      "Fuller's problem: the switching curve's coefficient xi, the ratio alpha of successive arcs, the time and " +
      'cost to go from a switching point over |y| and |y|^5, and the cost and time from the chosen start.',
  },
  trajectory: {
    description: `The first ${ARCS} arcs of an optimal trajectory of Fuller's problem, and then the origin.`,
    columns: {
      time: 'Time since the start',
      timeToGo: 'Time left until the origin',
      x: 'Position',
      y: 'Velocity',
      control: 'Acceleration u; each switching has a row for either side',
    },
  },
  curve: {
    description: "The switching curve x = -xi y |y| of Fuller's problem.",
    columns: { x: 'Position', y: 'Velocity' },
  },
};

function sampleArc({ start, control, duration, timeToGo }: FullerArc, finalTime: number): FullerRow[] {
  return linspace(0, duration, INTERVALS_PER_ARC).map((t) => {
    const [x, y] = fullerAdvance(start, control, t);
    return { time: finalTime - timeToGo + t, timeToGo: timeToGo - t, x, y, control };
  });
}

function sampleCurve(smallest: number, largest: number): FullerCurveRow[] {
  const heights: number[] = [];
  for (let y = largest; y > smallest; y /= CURVE_RATIO) heights.push(y);
  return [...heights.map((y) => -y), 0, ...heights.reverse()].map((y) => ({ x: fullerCurve(y), y }));
}

const fuller: Stage<Params, object, Outputs> = ({ params: { initial } }) => {
  const { cost, finalTime, arcs } = solveFuller(initial, ARCS);
  const rows = arcs
    .filter((arc, index) => index > 0 || arc.duration > NEGLIGIBLE_ARC * finalTime)
    .flatMap((arc) => sampleArc(arc, finalTime));
  const [, reach] = extent(rows.map(({ y }) => Math.abs(y)));
  const end = last(rows);
  return {
    constants: {
      xi: XI,
      alpha: ALPHA,
      timeFactor: fullerTime(1),
      costFactor: fullerCost(1),
      initial,
      cost,
      finalTime,
    },
    trajectory: [...rows, { time: finalTime, timeToGo: 0, x: 0, y: 0, control: end.control }],
    curve: sampleCurve(Math.abs(end.y), CURVE_REACH * reach),
  };
};

export default fuller;
