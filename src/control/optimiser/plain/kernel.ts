// The kernel for any problem: blocks of any size, any bounds, one control or several, with or without a filter.
import { expandPenalty, type Iterate, type Kernel } from '../kernel.ts';
import { boundsOf, scaleOf, type Transcription } from '../transcription.ts';
import { recordLength, type Interval, type Motion } from './motion.ts';
import { Riccati } from './riccati.ts';
import { Series } from './series.ts';
import { Tables, type Table } from './tables.ts';

/** A list of zeros. It takes the memory of the last one, if that is enough. */
const zeros = (length: number, { buffer }: Float64Array): Float64Array =>
  length * Float64Array.BYTES_PER_ELEMENT > buffer.byteLength
    ? new Float64Array(length)
    : new Float64Array(buffer, 0, length).fill(0);

export function plainKernel(problem: Transcription): Kernel<Interval> {
  const { filter, initial } = problem;
  const scales = boundsOf(problem).map((_, j) => scaleOf(problem, j));
  const ranges = boundsOf(problem).map(([low, high], j) => {
    const width = Math.min(...scales) / scales[j];
    return { centre: (low + high) / 2, reach: (high - low) / 2, share: width * width };
  });
  const [n, controls] = [initial.length, ranges.length];
  const fields = filter ? controls : 0;
  const [moving, length] = [n - fields, n + controls];
  const blocks = problem.cell ? problem.cell(1, 0, 0).length : problem.blocks.length;
  const shape = { size: moving / blocks, blocks, controls, inputs: fields + controls };
  const motion: Motion = problem.cell ? new Tables(problem, shape) : new Series(problem, shape);
  const after: Motion =
    problem.cell || !filter
      ? motion
      : new Series({ ...problem, blocks: problem.ringDown ?? problem.blocks }, shape);
  const ringDown = filter ? [{ span: after.ringDown(), lag: 1, envelope: 0 }] : [];
  const motionOf = (interval: Interval): Motion => (ringDown.includes(interval) ? after : motion);
  const riccati = new Riccati(shape, ranges);
  const [{ centre, reach }] = ranges;
  const [inputs, atEnd] = [new Float64Array(shape.inputs), new Float64Array(length * (length + 1))];
  const derivatives = { records: inputs.slice(), gradients: inputs.slice() } as Record<
    'records' | 'gradients',
    Float64Array
  >;

  function loadInputs({ envelope }: Interval, path: Iterate, k: number): void {
    for (let j = 0; j < fields; j++) inputs[j] = path.states[n * k + moving + j];
    for (let j = 0; j < controls; j++)
      inputs[fields + j] = envelope * (ranges[j].centre + ranges[j].reach * path.control(controls * k + j));
  }

  return {
    cell: (steps, isRough) => ({
      span: motion.cell(steps, isRough),
      lag: filter ? Math.exp(-(steps * problem.finalTime) / problem.steps / filter.timeConstant) : 0,
      envelope: 1,
    }),
    within: ({ span, lag }, envelope) => ({ span, lag, envelope }),
    ringDown,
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
      loadInputs(interval, path, k);
      for (let j = 0; j < fields; j++)
        path.states[n * (k + 1) + moving + j] =
          inputs[fields + j] + interval.lag * (inputs[j] - inputs[fields + j]);
      return motionOf(interval).cross(interval.span, inputs, path.states, n * k, n * (k + 1));
    },
    linearise(horizon, path, work) {
      const { intervals } = horizon;
      derivatives.records = zeros(blocks * recordLength(shape) * intervals.length, derivatives.records);
      const gradients = (derivatives.gradients = zeros(
        length * (intervals.length + 1),
        derivatives.gradients,
      ));
      expandPenalty(horizon, path.states, gradients.subarray(-length), atEnd, length + 1);
      for (let k = intervals.length - 1, at = length * k; k >= 0; k--, at -= length) {
        const { span, lag } = intervals[k];
        for (let i = at; i < at + moving; i++) gradients[i] = gradients[i + length];
        for (let i = at + moving; i < at + n; i++) {
          gradients[i] = lag * gradients[i + length];
          gradients[i + fields] = (1 - lag) * gradients[i + length];
        }
        loadInputs(intervals[k], path, k);
        motionOf(intervals[k]).differentiate(span, inputs, path.states, n * k, derivatives, k);
      }
      return (mu, shift) => riccati.factorise(horizon, path, work, derivatives, atEnd, mu, shift);
    },
  };
}
