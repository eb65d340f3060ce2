// Beyond the paper: Fuller's cart, stopped from x = 1 at rest. It brakes when the distance left is ξ times its speed squared.
import { findRoot } from '../src/base/numerics/roots.ts';
import { linspace } from '../src/base/sequence.ts';
import { XI, fullerAdvance, fullerArcCost, type Point } from '../src/paper/model/fuller.ts';
import type { About, Checks, Stage } from '../src/pipeline/script.ts';

export interface Stop {
  xi: number;
  cost: number;
  finalTime: number;
  overshoot: number;
}

export interface Tables {
  stops: { fastest: Stop; cheapest: Stop; gain: number; price: number };
  paths: { time: number; fastest: number; cheapest: number; fastestForce: number; cheapestForce: number }[];
  scan: Stop[];
}

export const checks: Checks<object> = {};

export const about: About = {
  stops: {
    description:
      "The fastest and the cheapest stop of Fuller's cart from x = 1 at rest. The cheapest saves the gain while " +
      'it is the nearer to x = 0, and pays the price afterwards.',
  },
  paths: {
    description: 'The motion of the cart in these two stops.',
    columns: {
      time: 'Time since the start',
      fastest: 'Position x in the fastest stop',
      cheapest: 'Position x in the cheapest stop',
      fastestForce: 'Force u in the fastest stop, which holds until the next row',
      cheapestForce: 'The same in the cheapest stop',
    },
  },
  scan: {
    description: 'The stops of the cart for a range of braking points.',
    columns: {
      xi: 'The cart brakes whenever the distance left is xi times its speed squared',
      cost: 'Integral of x^2',
      finalTime: 'Time until it rests at x = 0',
      overshoot: 'How far it first goes past x = 0',
    },
  },
};

/** At full force, a cart needs half of its speed squared to stop. */
const FASTEST_XI = 0.5;
/** The scan goes on to where braking late costs more than the fastest stop does. */
const LATEST_XI = 0.39;
const SCAN_INTERVALS = 55;
/** The next swing would be a millionth of the first in size. */
const SWINGS = 5;
const INTERVALS_PER_ARC = 25;

interface Arc {
  time: number;
  start: Point;
  force: number;
  duration: number;
}

/** A swing goes from rest to rest: the cart is pushed towards 0, and then braked for equally long. */
function swingOf(xi: number, x: number, time: number): Arc[] {
  const [force, duration] = [-Math.sign(x), Math.sqrt(Math.abs(x) / (0.5 + xi))];
  return [
    { time, start: [x, 0], force, duration },
    { time: time + duration, start: fullerAdvance([x, 0], force, duration), force: -force, duration },
  ];
}

const costUntil = (arcs: Arc[], end: number): number =>
  arcs
    .filter(({ time }) => time < end)
    .reduce(
      (sum, arc) => sum + fullerArcCost(arc.start, arc.force, Math.min(arc.duration, end - arc.time)),
      0,
    );

/** Each swing is the one before, scaled by the overshoot r. So times form a geometric series in √r, and costs one in r²√r. */
function stopOf(xi: number): Stop {
  const first = swingOf(xi, 1, 0);
  const r = (1 - 2 * xi) / (1 + 2 * xi);
  return {
    xi,
    cost: costUntil(first, Infinity) / (1 - r * r * Math.sqrt(r)),
    finalTime: (2 * first[0].duration) / (1 - Math.sqrt(r)),
    overshoot: r,
  };
}

/** The first swings of a stop, and then the rest at 0. */
function arcsOf({ xi, overshoot, finalTime }: Stop): Arc[] {
  const arcs: Arc[] = [];
  for (let [x, time] = [1, 0]; x !== 0 && arcs.length < 2 * SWINGS; x *= -overshoot) {
    const swing = swingOf(xi, x, time);
    arcs.push(...swing);
    time += 2 * swing[0].duration;
  }
  return [...arcs, { time: finalTime, start: [0, 0], force: 0, duration: 0 }];
}

const arcAt = (arcs: Arc[], t: number): Arc => arcs.findLast(({ time }) => time <= t) ?? arcs[0];

function positionAt(arcs: Arc[], t: number): number {
  const { start, force, time } = arcAt(arcs, t);
  return fullerAdvance(start, force, t - time)[0];
}

const why: Stage<object, object, Tables> = () => {
  const [fastest, cheapest] = [FASTEST_XI, XI].map(stopOf);
  const [fast, cheap] = [fastest, cheapest].map(arcsOf);
  // From this time on, the cheapest cart is further beyond 0 than the fastest is short of it.
  const even = findRoot((t) => positionAt(fast, t) + positionAt(cheap, t), 0, fastest.finalTime);
  const gain = costUntil(fast, even) - costUntil(cheap, even);

  const corners = [...new Set([even, ...[...fast, ...cheap].map(({ time }) => time)])].sort((a, b) => a - b);
  const times = new Set(corners.slice(1).flatMap((end, k) => linspace(corners[k], end, INTERVALS_PER_ARC)));
  return {
    stops: { fastest, cheapest, gain, price: gain - (fastest.cost - cheapest.cost) },
    paths: [...times].map((time) => ({
      time,
      fastest: positionAt(fast, time),
      cheapest: positionAt(cheap, time),
      fastestForce: arcAt(fast, time).force,
      cheapestForce: arcAt(cheap, time).force,
    })),
    scan: linspace(FASTEST_XI, LATEST_XI, SCAN_INTERVALS).map(stopOf),
  };
};

export default why;
