// Ordinary Vega-Lite views, which among them use every mark and style.
import { legend, line, panel, panelSize } from '../../../src/stage.ts';

export const PRINT = { width: 86, fontSize: 8 };

const RUNS = ['slow', 'medium', 'fast'];
const values = RUNS.flatMap((run, k) =>
  Array.from({ length: 9 }, (_, t) => ({
    t,
    run,
    signal: 3 + k + 2 * Math.sin(0.5 * t * (k + 1)),
    error: 0.3 + 0.05 * t,
  })),
);
const number = (field, more = {}) => ({ field, type: 'quantitative', ...more });
const [x, y, run] = [number('t'), number('signal'), { field: 'run', type: 'nominal' }];
const yError = { field: 'error' };
const slow = [{ filter: "datum.run === 'slow'" }];
const view = (mark, encoding, more = {}) => ({ data: { values }, mark, encoding, ...more });
const one = (mark, encoding = {}) => view(mark, { x, y, ...encoding }, { transform: slow });
const fade = (...colors) => ({
  gradient: 'linear',
  ...{ x1: 0, y1: 1, x2: 0, y2: 0 },
  stops: colors.map((color, offset) => ({ offset, color })),
});
const cells = { x: { field: 't', type: 'ordinal' }, y: run, color: y };
const scaled = (factor) => [{ calculate: `datum.signal * ${factor}`, as: 'signal' }];
const frame = {
  ...panelSize(PRINT, 0.6),
  x: { title: 't', range: [-0.5, 6.5] },
  y: { title: 'y', range: [0, 6] },
};

const COLOR_NOTATIONS = [
  '#cc0000cc',
  '#c00c',
  'FireBrick',
  'rebeccapurple',
  'rgb(204 0 0 / 80%)',
  'RGBA(0, 99.5, 0, .5)',
  'hsl(0.6turn 80% 40%)',
  'hwb(200 10% 30%)',
  'lab(50 40 60)',
  'oklch(60% 0.15 150 / 0.7)',
  'color(display-p3 0.8 0.2 0.6)',
];

export const GALLERY = {
  lines: view('line', { x, y, color: run }, { title: { text: 'Three runs', subtitle: 'at 4 K' } }),
  points: view('point', { x, y, color: run, shape: run }),
  circles: view('circle', { x, y, size: number('error'), color: y }),
  squares: view('square', { x, y, opacity: x }),
  ticks: view('tick', { x: y, y: run }),
  bars: view({ type: 'bar', cornerRadiusEnd: 3 }, { x: run, y: { ...y, aggregate: 'mean' } }),
  histogram: view('bar', { x: { ...y, bin: true }, y: { aggregate: 'count' }, color: run }),
  areas: view({ type: 'area', interpolate: 'monotone' }, { x, y, color: run }),
  trail: one('trail', { size: number('error') }),
  arcs: view({ type: 'arc', innerRadius: 20 }, { theta: { ...y, aggregate: 'sum' }, color: run }),
  'heat map': view('rect', cells),
  text: one(
    { type: 'text', angle: 30, fontWeight: 'bold', color: '#c00c' },
    { text: { ...y, format: '.1f' } },
  ),
  'faint scripts': one({ type: 'text', text: ['x_{1}', 'e^{−t}'], fontSize: 12, opacity: 0.4 }),
  'far beyond the frame': {
    ...one({ type: 'line', clip: true }, { y: number('y', { scale: { domain: [0, 9] } }) }),
    transform: [...slow, { calculate: 'datum.t == 4 ? 1e6 : datum.signal', as: 'y' }],
  },
  rules: one({ type: 'rule', strokeWidth: 4, strokeCap: 'round' }),
  map: {
    data: { graticule: { step: [30, 30] } },
    projection: { type: 'orthographic', rotate: [20, -30] },
    mark: { type: 'geoshape', filled: false },
  },
  boxes: view('boxplot', { x: run, y }),
  'error bars': { layer: [one({ type: 'errorbar', ticks: true }, { yError }), one('point')] },
  'error band': {
    layer: [one({ type: 'errorband', borders: true }, { yError }), one({ type: 'line', point: true })],
  },
  facets: view('line', { x, y, column: run }),
  'wrapped facets': view('point', { x, y, facet: { ...run, columns: 2 } }),
  'side by side': { hconcat: [one('line'), one('bar')] },
  dashes: view('line', { x, y, strokeDash: run }),
  'odd dashes': {
    layer: [[0, 5], [7], [6, 2, 1], [0, 0]].map((strokeDash, k) => ({
      ...one({
        type: 'line',
        strokeDash,
        strokeDashOffset: 3 - 3 * k,
        strokeCap: k ? 'butt' : 'round',
        strokeWidth: 2.5,
        yOffset: 8 * k,
      }),
    })),
  },
  clipping: view(
    { type: 'line', clip: true, strokeWidth: 3, opacity: 0.6 },
    { x, y: number('signal', { scale: { domain: [2, 5] } }), color: run },
  ),
  gradient: one({ type: 'area', line: true, color: fade('white', 'darkgreen') }),
  'gradient to clear': {
    layer: [one('rule'), one({ type: 'area', color: fade('transparent', '#0072b2cc') })],
  },
  'gradient bars': one({ type: 'bar', size: 15, opacity: 0.6, color: fade('Gold', 'hsl(0 80% 40%)') }),
  opacity: one({
    type: 'circle',
    size: 1500,
    opacity: 0.5,
    stroke: 'black',
    strokeWidth: 8,
    fillOpacity: 0.8,
  }),
  colours: {
    background: 'rgb(255 240 200 / 50%)',
    data: { values: COLOR_NOTATIONS.map((css, t) => ({ css, t })) },
    mark: { type: 'rule', strokeWidth: 10 },
    encoding: { x, color: { field: 'css', scale: null } },
  },
  'colour scale': view('rect', {
    ...cells,
    color: number('signal', { scale: { range: ['oklch(95% 0.1 100)', 'rgb(0 0 120)'] } }),
  }),
  tiny: view('point', { x: y, y, color: y }, { transform: scaled(1e-24) }),
  logarithmic: view(
    'line',
    { x, y: number('y', { scale: { type: 'log' } }), color: run },
    { transform: [{ calculate: 'exp(-2 * datum.signal)', as: 'y' }] },
  ),
  dates: view(
    'line',
    { x: { field: 'day', type: 'temporal', scale: { type: 'utc' } }, y, color: run },
    { transform: [{ calculate: 'utc(2024, datum.t, 1)', as: 'day' }] },
  ),
  panel: panel(
    frame,
    line(
      [
        [0, 3],
        [6, 4],
      ],
      { color: '#cc0000cc', width: 3 },
    ),
    {
      data: { values },
      transform: slow,
      mark: 'errorbar',
      encoding: { x: { field: 't' }, y: { field: 'signal' }, yError },
    },
    legend(PRINT, [['fit', { color: '#cc0000cc', width: 3 }]]),
  ),
};
