// The kernel for any problem: blocks of any size, with or without a filter.
import { unflatten } from '../../step.ts';
import { sizeOf } from '../../../base/numerics/matrix.ts';
import type { Kernel } from '../kernel.ts';
import type { Transcription } from '../transcription.ts';
import { termsFor } from './expansion.ts';
import { emptyJet, entriesAt, jetAt, intervalOf, type Interval } from './interval.ts';
import { Riccati } from './riccati.ts';
import { slopesOf } from './slopes.ts';

/** The error of a rough interval, over the control's own effect. */
const ROUGH = 1e-3;

/** For a variable that can turn the state by this angle. The cost, a square, feels it twice. */
const termsOver = (angle: number, isRough = false): number =>
  termsFor(2 * angle, isRough ? Math.max(ROUGH * angle, Number.EPSILON) : Number.EPSILON);

export function plainKernel(problem: Transcription): Kernel<Interval> {
  const { filter, initial, cell } = problem;
  const blocks = cell(1, 0, 0);
  const size = sizeOf(blocks[0].change);
  const [n, moving] = [initial.length, size * blocks.length];
  const perBlock = (size * (3 * size + 1)) / 2;
  const values = new Float64Array(perBlock * blocks.length);
  const riccati = new Riccati(size, blocks.length, filter !== undefined);

  return {
    cell(steps, isRough) {
      const duration = (steps * problem.finalTime) / problem.steps;
      const motion = (control: number, field: number) => cell(steps, control, field);
      if (!filter) return intervalOf(motion, { control: termsOver(duration, isRough) });
      const lag = Math.exp(-duration / filter.timeConstant);
      const carried = filter.timeConstant * (1 - lag); // the area under the field that the cell finds
      return intervalOf(
        motion,
        { control: termsOver(duration - carried, isRough), field: termsOver(carried, isRough) },
        lag,
      );
    },
    fixed: (steps) => intervalOf(() => steps, { control: 0 }),
    ringDown: filter
      ? [
          intervalOf(
            (_, field) => filter.ringDown(field),
            { control: 0, field: termsOver(filter.timeConstant) },
            1,
          ),
        ]
      : [],
    slopesAlong(interval, u) {
      const jet = emptyJet(values.length);
      jetAt(interval, u, 0, jet);
      const [cells, derivatives] = jet[0].map((list) =>
        blocks.map((_, block) => unflatten(list, size, perBlock * block)),
      );
      return slopesOf(cells, derivatives);
    },
    cross(interval, u, states, k) {
      const at = n * k;
      const field = filter ? states[at + moving] : 0;
      entriesAt(interval, u, field, values);
      let cost = 0;
      for (let first = at, e = 0; first < at + moving; first += size) {
        const end = first + size;
        for (let i = first; i < end; i++) {
          let sum = 0;
          for (let j = first; j < end; j++) sum += values[e++] * states[j];
          states[n + i] = states[i] + sum;
        }
        for (let i = first; i < end; i++) {
          let sum = (values[e++] * states[i]) / 2;
          for (let j = i + 1; j < end; j++) sum += values[e++] * states[j];
          cost += 2 * states[i] * sum;
        }
      }
      if (filter) states[n + at + moving] = u + interval.lag * (field - u);
      return cost;
    },
    sweep: (...args) => riccati.sweep(...args),
  };
}
