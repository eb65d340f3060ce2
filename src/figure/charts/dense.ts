// Where a control swings up and down faster than its stroke can show. Drawn as a line, it would be a solid block.
import { extent, last } from '../../base/sequence.ts';
import { placeIn, type Frame } from './panel.ts';
import type { Point } from './polyline.ts';

// All four are in widths of the stroke.
/** Jumps that are on average nearer to each other than this leave no visible gap. */
const PITCH = 1.7;
/** One step longer than this interrupts a band. */
const LONGEST_STEP = 2 * PITCH;
/** A lower jump is hidden in the line. */
const LOWEST_JUMP = 3;
/** A shorter stretch, such as the end of the chattering, reads as one bold jump. */
const SHORTEST_BAND = 8;

/** The indices of the jumps that go the other way than the jump before. */
function reversals(placed: Point[], lowest: number): number[] {
  const found: number[] = [];
  for (let i = 0, direction = 0; i < placed.length - 1; i++) {
    const rise = placed[i + 1][1] - placed[i][1];
    if (Math.abs(rise) < lowest || Math.sign(rise) === direction) continue;
    direction = Math.sign(rise);
    found.push(i);
  }
  return found;
}

/** The polygon that holds the swings between successive reversals, cut off at the frame. */
function bandOver(points: Point[], run: number[], { x, y }: Frame): Point[] {
  const within = ([min, max]: Frame['x']['range'], value: number): number =>
    Math.min(max, Math.max(min, value));
  const swings = run.map((from, k) => ({
    time: within(x.range, points[from][0]),
    reach: extent(points.slice(from, (run[k + 1] ?? from) + 2).map(([, value]) => within(y.range, value))),
  }));
  const edge = (side: 0 | 1): Point[] => swings.map(({ time, reach }) => [time, reach[side]]);
  return [...edge(1), ...edge(0).reverse()];
}

/** Splits the corners of a control into the lines that can be resolved and the bands that cannot. */
export function splitDense(points: Point[], frame: Frame, width = 1): { paths: Point[][]; bands: Point[][] } {
  const placed = points.map((point) => placeIn(frame, point));
  const apart = (from: number, to: number): number => (placed[to][0] - placed[from][0]) / width;
  const runs: number[][] = [];
  for (const index of reversals(placed, LOWEST_JUMP * width)) {
    if (runs.length > 0 && apart(last(last(runs)), index) < LONGEST_STEP) last(runs).push(index);
    else runs.push([index]);
  }
  const dense = runs.filter((run) => {
    const length = apart(run[0], last(run));
    return length >= SHORTEST_BAND && length < PITCH * (run.length - 1);
  });
  const resumes = [0, ...dense.map((run) => last(run) + 1)];
  return {
    paths: resumes.map((from, k) => points.slice(from, k < dense.length ? dense[k][0] + 1 : undefined)),
    bands: dense.map((run) => bandOver(points, run, frame)),
  };
}
