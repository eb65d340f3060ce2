// X(t), u(t) and Φ(t) along the optimum, sampled for drawing.
import type { Problem } from '../model/problem.ts';
import { TARGET } from '../model/three-level.ts';
import { last } from '../../base/sequence.ts';
import { frequency } from './circle.ts';
import { cornersFrom, type Corner } from './extremal.ts';
import { flowBack, fullerSize, type Phase } from './flow.ts';
import { SHORTEST_TIME_TO_GO, solveExtremal, type Solution } from './solve.ts';

export interface TrajectoryPoint {
  time: number;
  timeToGo: number;
  x1: number;
  x2: number;
  x3: number;
  control: number;
  phi: number;
}

export interface ExtremalSample extends Phase {
  time: number;
  timeToGo: number;
  control: number;
}

/** The angle between samples, at its finest and at its coarsest. */
const ANGLE = [Math.PI / 64, Math.PI / 16] as const;
/** Beyond this many samples, as for a large Δ, the angle grows. */
const SAMPLES = 4000;
/** The short arcs near the target are as curved as the long ones, once they are enlarged. */
const FEWEST_INTERVALS = 80;
const ZOOM_ANGLE = Math.PI / 192;

/** Samples of each arc, with both of its ends. */
export function sampleExtremal(start: Corner, delta: number): ExtremalSample[] {
  const angle = Math.min(Math.max(ANGLE[0], (frequency(delta) * start.timeToGo) / SAMPLES), ANGLE[1]);
  const samples: ExtremalSample[] = [];
  let time = 0;
  for (const corner of cornersFrom(start)) {
    const { duration, next } = corner;
    if (!next || (corner !== start && corner.timeToGo < SHORTEST_TIME_TO_GO)) break;
    const { control } = next;
    const turned = duration * (control === 0 ? delta : frequency(delta));
    const isEnlarged = turned < 2 || frequency(delta) * fullerSize(next.state, delta) < 1;
    const intervals = Math.ceil(
      isEnlarged ? Math.max(FEWEST_INTERVALS, turned / ZOOM_ANGLE) : turned / angle,
    );
    const step = duration / intervals;
    const arc: ExtremalSample[] = [];
    let phase: Phase = next;
    for (let n = 0; n <= intervals; n++) {
      if (n > 0) phase = n === intervals ? corner : flowBack(phase, control, delta, step);
      const left = duration * (n / intervals);
      const { state, costate } = phase;
      arc.push({ time: time + (duration - left), timeToGo: next.timeToGo + left, state, costate, control });
    }
    samples.push(...arc.reverse());
    time += duration;
  }
  return samples;
}

/**
 * The optimum, and points along it from the start to the target.
 * Each switching has two points: the end of one arc and the start of the next.
 */
export function optimalTrajectory(problem: Problem): { solution: Solution; trajectory: TrajectoryPoint[] } {
  const { solution, start } = solveExtremal(problem);
  const samples = sampleExtremal(start, solution.delta);
  if (samples.length > 0) samples[0].state = solution.initial;
  samples.push({
    time: solution.finalTime,
    timeToGo: 0,
    state: TARGET,
    costate: [0, 0, 0],
    control: samples.length > 0 ? last(samples).control : 0,
  });
  const trajectory = samples.map(({ time, timeToGo, state: [x1, x2, x3], control, costate: [phi] }) => ({
    time,
    timeToGo,
    x1,
    x2,
    x3,
    control,
    phi,
  }));
  return { solution, trajectory };
}
