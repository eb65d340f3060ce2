// Figure 1: the optimal control, and two zooms at t_f.
import {
  bandNote,
  controlAxis,
  countdownOf,
  endAxis,
  steps,
  timeAxis,
  timeWindow,
} from '../../src/figure/charts/control.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { panel, panelSize } from '../../src/figure/charts/panel.ts';
import { COLORS, figure, printChecks } from '../../src/figure/charts/theme.ts';
import type { Solution } from '../../src/paper/shooting/solve.ts';
import { pulseOf } from '../../src/base/pulse.ts';
import type { FullerConstants } from '../fuller.ts';
import { best, caseLabel, sentences, singularNote } from './caption.ts';
import { firstZoom, tooNear, type FigureStage } from './common.ts';

export const checks = printChecks;

const WHOLE = { color: COLORS.black };

/** How many times longer the first whole arc within a span is than the next. */
function firstRatio({ switchings }: Solution, span: number): string {
  const [a, b, c] = switchings.map(({ timeToGo }) => timeToGo).filter((timeToGo) => timeToGo < span);
  return ((a - b) / (b - c)).toFixed(2);
}

const selfSimilarity: FigureStage<{ optimal: Solution; fuller: FullerConstants }> = ({
  params: print,
  inputs: { optimal, fuller },
}) => {
  const empty = tooNear(print, optimal);
  if (empty) return { figure: empty };
  const { finalTime } = optimal;
  const factor = fuller.alpha * fuller.alpha; // after two arcs the control has its sign again
  const span = firstZoom(optimal);
  const strip = { ...panelSize(print, 0.24), y: controlAxis() };
  const whole = { ...strip, x: timeAxis(finalTime), tag: 'a' };
  const [first, second] = [finalTime / span, factor].map((zoom) => numberLabel(zoom, 3));
  const [pulse, countdown] = [pulseOf(optimal), countdownOf(optimal)];

  return {
    figure: figure(
      print,
      sentences(
        `(a) The ${best(optimal, 'control')} for ${caseLabel(optimal)}, which switches infinitely often before the`,
        `final time ${numberLabel(finalTime, 4)}.`,
        singularNote(optimal),
        bandNote([{ frame: whole, controls: [[pulse, WHOLE]] }]),
        `(b) The blue window of (a), magnified ${first} times. (c) The red window of (b), magnified α² = ${second} times.`,
        `The first whole arc is ${firstRatio(optimal, span)} times as long as the next in (b), and`,
        `${firstRatio(optimal, span / factor)} times in (c). This ratio tends to α = ${fuller.alpha.toFixed(2)}, and`,
        'in that limit the pattern is self-similar.',
      ),
      {
        vconcat: [
          panel(whole, timeWindow([finalTime - span, finalTime], COLORS.blue), steps(pulse, WHOLE)),
          panel(
            { ...strip, x: endAxis(span), tag: 'b', title: `${first}× zoom of (a)` },
            timeWindow([-span / factor, 0], COLORS.red),
            steps(countdown, { color: COLORS.blue }),
          ),
          panel(
            { ...strip, x: endAxis(span / factor), tag: 'c', title: `${second}× zoom of (b)` },
            steps(countdown, { color: COLORS.red }),
          ),
        ],
      },
    ),
  };
};

export default selfSimilarity;
