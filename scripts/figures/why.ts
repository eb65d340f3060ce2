// Beyond the paper: why the cheapest way to stop a cart overshoots, again and again.
import { rangeOf } from '../../src/figure/charts/axis.ts';
import { controlAxis, steps, timeAxis } from '../../src/figure/charts/control.ts';
import { horizontal, label, line, regions, symbols, zoomWindow } from '../../src/figure/charts/marks.ts';
import { math } from '../../src/figure/charts/math.ts';
import { numberLabel } from '../../src/figure/charts/notation.ts';
import { legend, panel, panelSize, type Layer } from '../../src/figure/charts/panel.ts';
import type { Point, Window } from '../../src/figure/charts/polyline.ts';
import { COLORS, figure, printChecks, type Print } from '../../src/figure/charts/theme.ts';
import { zoomPanel } from '../../src/figure/charts/zoom.ts';
import { last, minBy } from '../../src/base/sequence.ts';
import type { Stop, Tables } from '../why.ts';
import { sentences } from './caption.ts';
import { columnsIn, type FigureStage } from './common.ts';

export const checks = printChecks;

const STROKES = {
  fastest: { color: COLORS.black, width: 0.9, dash: [3, 2] },
  cheapest: { color: COLORS.blue, width: 1.2 },
};
const BOTH = ['cheapest', 'fastest'] as const;
const ZERO = horizontal(0, { color: COLORS.faint, width: 0.6 });
const AREA_OPACITY = 0.35;
const POSITION = math('position, $x$');

const positionsOf = ({ paths }: Tables, name: keyof typeof STROKES): Layer =>
  line(
    paths.map((row) => [row.time, row[name]]),
    STROKES[name],
  );

/** The frame of the whole stop, shrunk and mirrored onto the part that begins with the first overshoot. */
function repeatOf({ x, y }: Window, { overshoot, finalTime }: Stop): Window {
  const timeOf = (t: number): number => finalTime + (t - finalTime) * Math.sqrt(overshoot);
  return { x: [timeOf(x[0]), timeOf(x[1])], y: [-overshoot * y[1], -overshoot * y[0]] };
}

/** The areas between the two stops' rates of cost, each with its size. */
function balanceOf({ paths, stops: { gain, price } }: Tables): { points: Point[]; layers: Layer[] } {
  const points = paths.map(({ time, fastest, cheapest }): Point => [
    time,
    fastest * fastest - cheapest * cheapest,
  ]);
  const area = (sign: number, color: string, name: string, size: number): Layer[] => [
    regions([points.map(([t, saved]) => [t, sign * saved > 0 ? saved : 0])], color, AREA_OPACITY),
    label(
      minBy(points, ([, saved]) => -sign * saved),
      `${name} ${numberLabel(size, 2)}`,
      [-4.5, 0],
    ),
  ];
  return {
    points,
    layers: [
      ZERO,
      ...area(1, COLORS.sky, 'gain', gain),
      ...area(-1, COLORS.red, 'price', price),
      line(points, { color: COLORS.black, width: 0.6 }),
    ],
  };
}

function costPanel(size: ReturnType<typeof panelSize>, { scan, stops }: Tables): object {
  const pointOf = ({ xi, cost }: Stop): Point => [xi, cost];
  return panel(
    {
      ...size,
      tag: 'd',
      title: 'the cost of each braking point',
      x: {
        title: math('braking point, $ξ$  (later →)'),
        range: rangeOf(scan.map(({ xi }) => xi)),
        reverse: true,
      },
      y: {
        title: 'cost',
        range: rangeOf(
          scan.map(({ cost }) => cost),
          0.15,
        ),
      },
    },
    line(scan.map(pointOf), { color: COLORS.grey }),
    ...BOTH.map((name) => symbols([pointOf(stops[name])], STROKES[name].color)),
    label(pointOf(stops.fastest), 'fastest', [0.8, 0.6]),
    label(pointOf(stops.cheapest), 'cheapest', [0, 1.2], STROKES.cheapest.color),
  );
}

function captionOf({ fastest, cheapest, gain, price }: Tables['stops']): string {
  const [smaller, shorter] = [1 / cheapest.overshoot, 1 / Math.sqrt(cheapest.overshoot)];
  return sentences(
    "Why the control chatters, shown on Fuller's cart, which is the same for every Δ.",
    'The cart starts from rest at x = 1, and must stop at 0 with a force |u| ≤ 1, at the cost ∫x² dt.',
    `(a) The force and (b) the position in the fastest stop, which takes a time of ${numberLabel(fastest.finalTime, 4)},`,
    `and in the cheapest, which takes ${numberLabel(cheapest.finalTime, 4)}.`,
    `(c) The x² that the cheapest stop saves over the fastest: braking later gains ${numberLabel(gain, 2)}, and the overshoot costs only ${numberLabel(price, 2)}.`,
    '(d) The cost if the cart brakes whenever the distance left is ξ times its speed squared.',
    `It is ${fastest.cost.toFixed(4)} for the fastest stop, at ξ = ${numberLabel(fastest.xi)},`,
    `and ${cheapest.cost.toFixed(4)} for the cheapest, at ξ = ${numberLabel(cheapest.xi, 4)}.`,
    `(e) The green window of (b), enlarged and upside down: the cheapest stop repeats itself,`,
    `${numberLabel(smaller, 4)} times smaller and ${numberLabel(shorter, 3)} times shorter.`,
  );
}

const why: FigureStage<Tables> = ({ params: print, inputs }) => {
  const { paths, stops } = inputs;
  const columns = columnsIn(print);
  const column: Print = { ...print, width: print.width / columns };
  const sized = (aspect: number): ReturnType<typeof panelSize> => panelSize(print, aspect, { columns });
  const time = { ...timeAxis(last(paths).time), title: math('time, $t$') };
  const whole: Window = {
    x: time.range,
    y: rangeOf(
      paths.map((row) => row.cheapest),
      0.08,
    ),
  };
  const repeat = repeatOf(whole, stops.cheapest);
  const balance = balanceOf(inputs);

  const forces = BOTH.map((name) =>
    steps(
      {
        times: [...paths.map((row) => row.time), time.range[1]],
        controls: paths.map((row) => row[`${name}Force`]),
      },
      STROKES[name],
    ),
  );
  const shared = { ...time, labels: false };
  const story = [
    panel(
      {
        ...sized(0.22),
        tag: 'a',
        title: 'brake a little later',
        x: shared,
        y: { ...controlAxis(), title: math('force, $u$') },
      },
      ...forces,
      legend(column, [
        ['fastest stop', STROKES.fastest],
        ['cheapest stop', STROKES.cheapest],
      ]),
    ),
    panel(
      { ...sized(0.52), tag: 'b', title: 'and overshoot', x: shared, y: { title: POSITION, range: whole.y } },
      ZERO,
      ...BOTH.map((name) => positionsOf(inputs, name)),
      zoomWindow(repeat, COLORS.green),
    ),
    panel(
      {
        ...sized(0.36),
        tag: 'c',
        title: 'the gain outweighs the price',
        x: time,
        y: {
          title: math('$x^2$ saved'),
          range: rangeOf(
            balance.points.map(([, saved]) => saved),
            0.2,
          ),
        },
      },
      ...balance.layers,
    ),
  ];
  const again = zoomPanel(
    {
      ...sized(0.52),
      tag: 'e',
      title: 'upside down, the same task again',
      x: { ...time, range: repeat.x },
      y: { title: POSITION, range: repeat.y, reverse: true },
    },
    ZERO,
    positionsOf(inputs, 'cheapest'),
  );
  const view = {
    columns,
    concat: [{ vconcat: story }, { vconcat: [costPanel(sized(0.606), inputs), again] }],
  };
  return { figure: figure(print, captionOf(stops), view) };
};

export default why;
