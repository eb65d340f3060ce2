// Figure 3: the control and the switching function, on scales that share their zero.
import { symmetricRange, type Axis } from '../../src/figure/charts/axis.ts';
import { bandNote, controlAxis, steps, timeAxis, timeWindow } from '../../src/figure/charts/control.ts';
import { horizontal, line } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { panelSize, twinPanel, type Frame, type Layer } from '../../src/figure/charts/panel.ts';
import type { Point } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import { ZOOM_FRAME } from '../../src/figure/charts/zoom.ts';
import type { Solution } from '../../src/paper/shooting/solve.ts';
import { last } from '../../src/base/sequence.ts';
import { pulseOf } from '../../src/base/pulse.ts';
import type { TrajectoryRow } from '../tables.ts';
import { best, caseLabel, sentences, singularNote } from './caption.ts';
import { firstZoom, tooNear, type FigureStage } from './common.ts';

export const checks = printChecks;

const CONTROL = { color: COLORS.black, width: 1.4 };
const ZERO = { color: COLORS.faint, width: 0.5 };
/** With more switchings than this, the control in (a) is half as bold, so that Φ shows between its jumps. */
const ROOMY = 35;
/** Panel (b) spans this factor in the time to go, which is about eight arcs. */
const DEPTH = 1e5;

/** A control in front of a function that has the scale on the right. */
function withFunction(
  frame: Frame,
  control: Layer,
  title: string,
  points: Point[],
  ...behind: Layer[]
): object {
  const heights = points.map(([, value]) => value);
  return twinPanel(frame, (front) => [...behind, control].flatMap((layer) => layer(front)), {
    y: { title, range: symmetricRange(heights, 0.4) },
    color: COLORS.blue,
    layer: (back) =>
      [horizontal(0, ZERO), line(points, { color: COLORS.blue })].flatMap((layer) => layer(back)),
  });
}

/** Near the target Φ swings by about Δ²τ⁴/100, with τ the time to go. */
const scaledPhi = ({ phi, timeToGo }: TrajectoryRow, delta: number): number =>
  (100 * phi) / (delta * delta * timeToGo * timeToGo * timeToGo * timeToGo);

const control: FigureStage<{ optimal: Solution; trajectory: TrajectoryRow[] }> = ({
  params: print,
  inputs: { optimal, trajectory },
}) => {
  const empty = tooNear(print, optimal);
  if (empty) return { figure: empty };
  const { finalTime, delta, switchings } = optimal;
  const span = firstZoom(optimal);
  const timeToGo: Axis = {
    title: math('time to go, $τ$'),
    range: [Math.max(span / DEPTH, last(switchings).timeToGo), span],
    log: true,
    reverse: true,
  };
  const end = trajectory.slice(
    trajectory.findLastIndex((row) => row.timeToGo > span),
    -1,
  ); // τ = 0 has no logarithm
  const strip = { ...panelSize(print, 0.55, { axes: 1.9 }), y: controlAxis() };
  const whole = { ...strip, x: timeAxis(finalTime), tag: 'a' };
  const pulse = pulseOf(optimal);
  const stroke = switchings.length > ROOMY ? { ...CONTROL, width: CONTROL.width / 2 } : CONTROL;
  const band = bandNote([{ frame: whole, controls: [[pulse, stroke]] }]);

  return {
    figure: figure(
      print,
      sentences(
        `(a) The ${best(optimal, 'control')}, u (black, left scale), and the switching function Φ (blue, right scale) for`,
        `${caseLabel(optimal)}. The control is the sign of Φ${optimal.singular ? ' wherever Φ is not zero' : ''}.`,
        singularNote(optimal),
        band && `${band} There Φ changes sign just as often.`,
        '(b) The green window of (a) against the time to go τ, on a logarithmic scale. Φ vanishes like τ⁴, so it is',
        'divided by Δ²τ⁴ to show that it goes on changing sign.',
      ),
      {
        vconcat: [
          withFunction(
            whole,
            steps(pulse, stroke),
            'Φ',
            trajectory.map((row) => [row.time, row.phi]),
            timeWindow([finalTime - span, finalTime], COLORS.green),
          ),
          {
            ...withFunction(
              { ...strip, x: timeToGo, tag: 'b' },
              line(
                end.map((row) => [row.timeToGo, row.control]),
                CONTROL,
              ),
              math('$100 Φ / (Δ^2τ^4)$'),
              end.map((row) => [row.timeToGo, scaledPhi(row, delta)]),
            ),
            ...ZOOM_FRAME,
          },
        ],
      },
    ),
  };
};

export default control;
