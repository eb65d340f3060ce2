import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCsv } from '../../../src/pipeline/codec/csv.ts';
import {
  COLORS,
  figure,
  label,
  legend,
  line,
  logRange,
  panel,
  rangeOf,
  symbols,
} from '../../../src/stage.ts';
import { svgOf, textsOf } from '../render/support.ts';

const print = { width: 86, fontSize: 8 };
const linear = { title: 'x', range: [0, 10] };
const frame = { width: 200, height: 100, fontSize: 8, x: linear, y: linear };
const BLUE = { color: COLORS.blue };
const drawn = (view, warn) => svgOf(figure(print, '', view), warn);

test('a power law keeps its slope where log axes cut it', () => {
  const log = { range: [0.1, 10], log: true };
  fc.assert(
    fc.property(
      fc.integer({ min: -500, max: 500 }),
      fc.integer({ min: 2, max: 9 }),
      (hundredths, decades) => {
        const slope = hundredths / 100;
        const points = [10 ** -decades, 10 ** decades].map((x) => [x, x ** slope]);
        const [a, b] = line(points, BLUE)({ ...frame, x: log, y: log })[0].data.values;
        expect(Math.log(b.y / a.y) / Math.log(b.x / a.x)).toBeCloseTo(slope, 9);
        expect(Math.max(b.x, a.y, b.y)).toBeCloseTo(10, 9);
      },
    ),
    { seed: 13868 },
  );
});

test.each(['', 'NaN', 'Infinity', 'n/a'])('the cell "%s" leaves a gap', async (cell) => {
  const { rows } = parseCsv(`x,y\n1,5\n2,6\n3,${cell}\n4,7\n5,9\n`, 'table.csv');
  const points = rows.map(({ x, y }) => [x, y]);
  const ys = rows.map(({ y }) => y);
  expect(rangeOf(ys, 0)).toEqual([5, 9]);
  expect(logRange(ys)).toEqual(logRange([5, 9]));
  expect(line(points, BLUE)(frame)[0].data.values.map(Object.values)).toEqual([
    [1, 5, 0],
    [2, 6, 0],
    [4, 7, 1],
    [5, 9, 1],
  ]);
  expect(symbols(points, 'black')(frame)[0].data.values).toHaveLength(4);
  expect(label(points[2], 'here')(frame)[0].data.values).toEqual([]);
});

test('a range that cannot be drawn is refused by name', () => {
  expect(() => panel({ ...frame, y: { title: '', range: [0, NaN] } })).toThrow(
    'the range of the y axis must be two different finite numbers, not [0, NaN]',
  );
  expect(() => panel({ ...frame, x: { ...linear, log: true } })).toThrow('two different positive numbers');
});

test.each([
  [[1, 100], ['100', '101', '102'], 16],
  [[20, 700], ['20', '50', '100', '200', '500'], 10],
  [[1e-16, 1], ['10−16', '10−12', '10−8', '10−4', '100'], 12],
])('a log axis over %j has labelled and minor ticks', async (range, labels, minor) => {
  const svg = await drawn(
    panel({ ...frame, height: 70, x: { range: [0, 1] }, y: { title: '', range, log: true } }),
  );
  expect(textsOf(svg)).toEqual(labels);
  expect([/x2="-2.5"/g, /x2="-1.3"/g].map((tick) => svg.match(tick).length)).toEqual([labels.length, minor]);
});

test('a tag goes before the title', async () => {
  const texts = textsOf(
    await drawn({ vconcat: [panel({ ...frame, tag: 'a' }), panel({ ...frame, tag: 'b', title: 'end' })] }),
  );
  expect(texts.filter((text) => text.startsWith('('))).toEqual(['(a)', '(b) end']);
});

test("a legend shows each stroke's dashes, width and opacity, and its marker whole", async () => {
  const entries = [
    ['dashed', { color: '#ff0000', dash: [6, 4], width: 2, opacity: 0.5 }],
    ['crosses', { color: '#008000', width: 0 }, 'cross'],
    ['rings', { color: '#0000ff', dash: [6, 4] }, 'ring'],
    ['dots', { color: '#ffa500' }, 'dot'],
  ];
  const svg = await drawn(panel(frame, legend(print, entries)));
  const [dashed, crosses, rings, dots] = entries.map(
    ([, { color }]) => svg.match(`<path .*stroke="${color}".*`)[0],
  );
  expect(dashed).toMatch(/d="M-8,0L-2,0M2,0L8,0".* stroke-width="2" opacity="0.5"/);
  expect(crosses).toMatch(/d="M-2,-2L2,2M-2,2L2,-2".* stroke-width="0.9"/);
  expect(rings).toMatch(/d="M-8,0L-2,0M2,0L8,0M1.87,0C/);
  expect([rings, dots].map((path) => /fill="(#0000ff|#ffa500)"/.test(path))).toEqual([false, true]);
  // The name starts right of its symbol.
  const [symbolX, nameX] = [dashed, svg.match(/<text .*>dashed/)[0]].map((tag) =>
    Number(/translate\(([\d.]+)/.exec(tag)[1]),
  );
  expect(nameX - symbolX).toBeGreaterThan(8);
});

test.each([
  [8, []],
  [9, [expect.stringContaining('9 series share 8 colours')]],
])('%d series have eight colours, and a repeat earns a warning', async (count, expected) => {
  const warnings = [];
  const values = Array.from({ length: count }, (_, name) => ({ name }));
  const view = {
    data: { values },
    mark: 'circle',
    encoding: { color: { field: 'name', type: 'nominal', legend: null } },
  };
  const svg = await drawn(view, (warning) => warnings.push(warning));
  expect(new Set(svg.match(/(?<=<path .*)fill="#\w+"/g)).size).toBe(8);
  expect(warnings).toEqual(expected);
});

test("a plain layer is drawn on the panel's axes, and cut off at its frame", async () => {
  const svg = await drawn(
    panel(frame, {
      data: { values: [{ x: 5, y: 4, error: 1 }] },
      mark: { type: 'errorbar', color: '#123456' },
      encoding: { yError: { field: 'error' } },
    }),
  );
  expect(svg).toMatch(/clip-path.*\n<line transform="translate\(100,70\)" x2="0" y2="-20" stroke="#123456"/);
  expect(textsOf(svg).filter((text) => /[a-z]/.test(text))).toEqual(['x', 'x']);
});

const plain = {
  data: { values: ['one', 'two', 'three'].map((run, x) => ({ run, x })) },
  mark: 'point',
  encoding: { x: { field: 'x', type: 'quantitative' }, y: { field: 'x', type: 'quantitative' } },
};

test.each([
  ['one panel', plain],
  [
    'a legend at the side',
    {
      ...plain,
      encoding: { ...plain.encoding, color: { field: 'run', legend: { orient: 'right', columns: 1 } } },
    },
  ],
  ['facets', { ...plain, encoding: { ...plain.encoding, column: { field: 'run' } } }],
])('a view without a width fills the print width at the size of its text: %s', async (_, view) => {
  const svg = await drawn(view);
  const [box, margin] = [/viewBox="0 0 (\S+)/, /<g transform="translate\(([^,]+)/].map((x) =>
    Number(x.exec(svg)[1]),
  );
  expect(box).toBe(243.78);
  expect(margin).toBeLessThan(0.03 * box);
});

test("a view's own config changes the theme only where it speaks", () => {
  const { config } = figure(print, '', { config: { axis: { grid: true }, background: 'red' } });
  expect(config).toMatchObject({
    axis: { grid: true, labelFontSize: 8 },
    background: 'red',
    font: 'DejaVu Sans',
  });
});

test('a label at zero on a log axis is left out', () => {
  const y = { range: [1, 10], log: true };
  expect(label([1, 0], 'here')({ ...frame, y })[0].data.values).toEqual([]);
});
