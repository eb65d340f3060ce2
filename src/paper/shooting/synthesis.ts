// The optimal control at every point of the north hemisphere, as polylines to draw at the scale of the whole.
import { checkDelta } from '../model/problem.ts';
import { TARGET } from '../model/three-level.ts';
import { last, linspace } from '../../base/sequence.ts';
import { distance, type Vector } from '../../base/numerics/vector.ts';
import { frequency, mirror } from './circle.ts';
import { equator, positiveBranch } from './curve.ts';
import { optimalTrajectory } from './trajectory.ts';

export interface SynthesisPath {
  kind: 'region' | 'switching' | 'singular' | 'trajectory';
  points: { state: Vector; control: number }[];
}

/** The gap between points: absolute, and over the distance from the pole. Nearer to it than the last, none are kept. */
const GAP = 0.03;
const RELATIVE_GAP = 0.15;
const INNERMOST = 0.005;
/** Each arc gains about 2/Δ of latitude. For a large Δ the trajectories start this many arcs from the pole. */
const MOST_ARCS = 8;
/** Pairs of trajectories for a small Δ. With a larger one each winds more, and fewer fill the picture. */
const PAIRS = 5;

/** Keeps the ends, the points where the control changes, and enough of the rest. */
function thinned(points: SynthesisPath['points']): SynthesisPath['points'] {
  const kept = points.slice(0, 1);
  for (const point of points.slice(1, -1)) {
    const size = distance(point.state, TARGET);
    const isFar = distance(point.state, last(kept).state) >= Math.min(GAP, RELATIVE_GAP * size);
    if (size > INNERMOST && (isFar || point.control !== last(kept).control)) kept.push(point);
  }
  return [...kept, last(points)];
}

const path = (kind: SynthesisPath['kind'], states: Vector[], control: number): SynthesisPath => ({
  kind,
  points: states.map((state) => ({ state, control })),
});

const mirrorImage = ({ kind, points }: SynthesisPath): SynthesisPath => ({
  kind,
  points: points.map(({ state, control }) => ({ state: mirror(state), control: 0 - control })),
});

function trajectoryFrom(angle: number, delta: number): SynthesisPath {
  const latitude = Math.max(0, Math.PI / 2 - (2 * MOST_ARCS) / delta);
  const initial = [
    Math.cos(latitude) * Math.cos(angle),
    Math.cos(latitude) * Math.sin(angle),
    Math.sin(latitude),
  ];
  const { trajectory } = optimalTrajectory({ delta, initial });
  const points = trajectory.map(({ x1, x2, x3, control }) => ({ state: [x1, x2, x3] as const, control }));
  return { kind: 'trajectory', points: thinned(points) };
}

/** The regions u = ±1 as closed polygons, the curves between them, and a few trajectories. */
export function synthesis(givenDelta: number): SynthesisPath[] {
  const delta = checkDelta(givenDelta, 'delta');
  const branch = thinned(path('switching', positiveBranch(delta), 1).points).map(({ state }) => state);
  const end = last(branch);
  const angle = Math.atan2(end[1], end[0]);

  // u = −1 holds from the positive branch clockwise to the negative one, and so just north of the singular arc to J.
  const rim = equator(angle, angle - Math.PI).slice(1, -1);
  const region = path('region', [...branch, ...rim, ...branch.map(mirror).reverse()], -1);
  const singular = angle > 0 ? [path('singular', equator(0, angle), 0)] : [];

  const pairs = Math.max(1, Math.round(PAIRS / frequency(delta)));
  const starts = linspace(angle - Math.PI, 0, pairs + 1).slice(1, -1);
  const trajectories = starts.map((start) => trajectoryFrom(start, delta));
  return [region, path('switching', branch, 1), ...singular, ...trajectories].flatMap((half) => [
    half,
    mirrorImage(half),
  ]);
}
