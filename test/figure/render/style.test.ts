import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { renderFigure } from '../../../src/figure/render/figure.ts';
import { labelled, pixelsOf, svgOf, textsOf } from './support.ts';

const square = (mark, encoding) => ({
  width: 10,
  height: 10,
  padding: 0,
  view: { stroke: null },
  data: { values: [{ x: 1 }] },
  mark: { type: 'rect', ...mark },
  encoding,
});

/** Red, green and blue from 0 to 255, and the opacity, worked out from the definitions in CSS Color 4. */
const COLOURS = [
  ['#cc0000cc', [204, 0, 0], 0.8],
  ['#c00c', [204, 0, 0], 0.8],
  ['FireBrick', [178, 34, 34], 1],
  ['rgb(204 0 0 / 80%)', [204, 0, 0], 0.8],
  [' HSL(0.5turn 100% 20%) ', [0, 102, 102], 1],
  ['hwb(120 20% 40% / .5)', [51, 153, 51], 0.5],
  ['oklch(62.8% 0.2577 29.23)', [255, 0, 0], 1],
];

test.each(COLOURS)('"%s" is the same colour in each format', async (color, rgb, alpha) => {
  const { svg, png, pdf } = await renderFigure(square({ color }), ['svg', 'png', 'pdf']);
  const hex = Buffer.from(rgb).toString('hex');
  expect(svg.toString()).toContain(`fill="#${hex}"${alpha < 1 ? ` fill-opacity="${alpha}"` : '/>'}`);
  const { at } = await pixelsOf(png);
  rgb.forEach((part, i) => expect(Math.abs(at(20, 20)[i] - (255 + alpha * (part - 255)))).toBeLessThan(1.5));
  const [, ...painted] = [...pdf.toString().matchAll(/^(\S+) (\S+) (\S+) scn/gm)].at(-1);
  expect(painted.map((part) => Math.round(255 * part))).toEqual(rgb);
  expect(pdf.includes(`/ca ${alpha}\n`)).toBe(true);
});

test("a scale blends colours in CSS's newer notations", async () => {
  const scale = { domain: [0, 2], range: ['rgb(0 0 0)', 'hwb(240 0% 20%)'], interpolate: 'rgb' };
  const svg = await svgOf(square({}, { color: { field: 'x', type: 'quantitative', scale, legend: null } }));
  expect(svg).toContain('fill="#000066"');
});

const stops = ['white', 'red'].map((color, offset) => ({ offset, color }));

test.each([
  ['"blu" is no colour', square({ color: 'blu' })],
  ['"cc0000" is no colour', square({ stroke: 'cc0000' })],
  ['"blu" is no colour', { ...square({}), background: 'blu' }],
  [
    '"blu" is no colour',
    square({}, { color: { field: 'x', type: 'quantitative', scale: { range: ['red', 'blu'] } } }),
  ],
  ['a blend mode', square({ blend: 'multiply' })],
  ['a radial gradient', square({ color: { gradient: 'radial', stops } })],
  [
    'a gradient on a line',
    square({ type: 'rule', color: { gradient: 'linear', stops } }, { x: { value: 5 } }),
  ],
  ['a gradient on a line or a text', labelled(['a'], { color: { gradient: 'linear', stops } })],
  [
    'no place on the y axis',
    square(
      { type: 'point' },
      { y: { datum: -1, type: 'quantitative', scale: { type: 'log', domain: [1, 9] } } },
    ),
  ],
  [
    'no place on the x axis',
    square(
      { type: 'bar' },
      { x: { field: 'x', type: 'quantitative', scale: { type: 'log', domain: [0, 9] } } },
    ),
  ],
  ['no link or image, but this one has "a.html"', square({ href: 'a.html' })],
  ['Hebrew or Arabic, in the label "זְמַן (s)"', labelled(['זְמַן (s)'])],
  ['Hebrew or Arabic, in the label "الزَّمن"', labelled(['الزَّمن'])],
])('what cannot be drawn alike is refused: %s', (message, spec) =>
  expect(svgOf(spec)).rejects.toThrow(message),
);

test('a label may hold the words and signs that the checks look for', async () => {
  const labels = ['NaN', 'a="Infinity"', 'mix-blend-mode: x', '$& <b fill="x">', '1e+30'];
  expect(textsOf(await svgOf(labelled(labels)))).toHaveLength(labels.length);
});

describe('ticks', () => {
  const ticksOf = async (values, definition = {}) =>
    textsOf(
      await svgOf({
        height: 120,
        data: { values: values.map((y) => ({ y })) },
        mark: 'point',
        encoding: { y: { field: 'y', type: 'quantitative', title: null, ...definition } },
      }),
    );

  test.each([
    [[1e-24, 25e-24], {}, ['0', '1 × 10−23', '2 × 10−23']],
    [[0, 3000], {}, ['0', '1000', '2000', '3000']],
    [
      [1e-8, 1e-4],
      { scale: { type: 'log' }, axis: { tickCount: 4 } },
      ['10−8', '10−7', '10−6', '10−5', '10−4'],
    ],
    [[0, 3e-6], { axis: { format: '~s' } }, ['0µ', '1µ', '2µ', '3µ']],
  ])('over %j with %j read %j', async (values, definition, labels) => {
    expect(await ticksOf(values, definition)).toEqual(labels);
  });

  test('name their own values, at any size', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: -300, max: 300 }),
        fc.integer({ min: -99, max: 99 }),
        async (power, from) => {
          const values = [from, from + 1, from + 2].map((k) => Number(`${k}e${power}`));
          const labels = await ticksOf(values, { scale: { zero: false, nice: false }, axis: { values } });
          expect(labels.map((label) => Number(label.replaceAll('−', '-').replace(' × 10', 'e')))).toEqual(
            values,
          );
        },
      ),
      { seed: 13868, numRuns: 15 },
    ));
});
