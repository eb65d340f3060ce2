// The kernel for any problem: blocks of any size, any bounds, one control or several, with or without a filter.
import type { Kernel } from '../kernel.ts';
import { boundsOf, type Transcription } from '../transcription.ts';
import { Derivatives, type Interval, type Motion } from './motion.ts';
import { Riccati } from './riccati.ts';
import { Series } from './series.ts';
import type { Table } from './table.ts';
import { Tables } from './tables.ts';

export function plainKernel(problem: Transcription): Kernel<Interval> {
  const { filter, initial } = problem;
  const ranges = boundsOf(problem).map(([low, high]) => ({
    centre: (low + high) / 2,
    reach: (high - low) / 2,
  }));
  const [n, controls] = [initial.length, ranges.length];
  const moving = n - (filter ? controls : 0);
  const blocks = problem.cell ? problem.cell(1, 0, 0).length : problem.blocks.length;
  const at = new Derivatives(moving / blocks, blocks, controls, filter !== undefined);
  const motion: Motion = problem.cell ? new Tables(problem, at) : new Series(problem, at);
  const riccati = new Riccati(at, motion, ranges);
  const [{ centre, reach }] = ranges;

  return {
    cell: (steps, isRough) => ({
      span: motion.cell(steps, isRough),
      lag: filter ? Math.exp(-(steps * problem.finalTime) / problem.steps / filter.timeConstant) : 0,
      envelope: 1,
    }),
    within: ({ span, lag }, envelope) => ({ span, lag, envelope }),
    ringDown: filter ? [{ span: motion.ringDown(), lag: 1, envelope: 0 }] : [],
    // Behind a filter, an arc's motion depends on the field that it finds.
    arcs:
      motion instanceof Tables && problem.cell && !filter
        ? {
            motion: (steps, v) => problem.cell(steps, centre + reach * v, 0),
            fixed: (steps) => ({ span: motion.fixed(steps), lag: 0, envelope: 0 }),
            slopesAlong: ({ span }, v) => motion.slopesAlong(span as Table, centre + reach * v, reach),
          }
        : undefined,
    cross(interval, path, k) {
      const { z } = at;
      const to = n * (k + 1);
      riccati.load(interval, path, k);
      for (let field = moving; field < n; field++)
        path.states[to + field] = z[field + controls] + interval.lag * (z[field] - z[field + controls]);
      return motion.cross(interval.span, path.states, to);
    },
    sweep: (...args) => riccati.sweep(...args),
  };
}
