import fc from 'fast-check';
import { create } from 'fontkit';
import { expect, test } from 'vitest';
import { math } from '../../../src/figure/charts/math.ts';
import { figure } from '../../../src/figure/charts/theme.ts';
import { drawSvg } from '../../../src/figure/render/draw.ts';
import { runsOf } from '../../../src/figure/render/markup.ts';
import { fontOf } from '../../../src/figure/render/text/fonts.ts';
import { labelled, svgOf, textsOf } from './support.ts';

/** Italic runs between slashes, and each script after its direction and size. */
const read = (label) =>
  runsOf(label)
    .map(
      ({ text, italic, size, shift }) =>
        (size < 1 ? `${shift > 0 ? '↓' : '↑'}${size}` : '') + (italic ? `/${text}/` : text),
    )
    .join('|');

test.each([
  ['$x_1$', '𝑥₁', '/x/|↓0.751'],
  ['time, $t_f - t$', 'time, 𝑡ꜰ − 𝑡', 'time, |/t/|↓0.75/f/| − |/t/'],
  ['$α^{-5K}$', '𝛼⁻⁵ᴷ', '/α/|↑0.75−5|↑0.75/K/'],
  ['$Φ(hϕϵ)$', 'Φ(ℎ𝜙𝜖)', 'Φ(|/hϕϵ/|)'],
  ['$Δ_n$', 'Δ_{𝑛}', 'Δ|↓0.75/n/'],
  ['$x$_{max}', '𝑥_{max}', '/x/|↓0.75max'],
  ['$e^{-t/T_2}$', '𝑒^{−𝑡/𝑇₂}', '/e/|↑0.75−|↑0.75/t/|↑0.75/|↑0.75/T/|↑0.56252'],
  ['$ẋ$', '𝑥\u0307', '/x\u0307/'],
])('%s is stored as %s', (source, stored, runs) => {
  expect(math(source)).toBe(stored);
  expect(read(stored)).toBe(runs);
});

test('a formula with a lone dollar or a TeX command is refused', () => {
  expect(() => math('$x')).toThrow('the label "$x" has a $ without a partner');
  expect(() => math('$\\alpha$')).toThrow('write the symbol itself');
});

test('a label without marked scripts stays upright and as typed', () => {
  const plain = fc.stringMatching(/^[!-z|~αΔꜰ]{1,20}$/);
  fc.assert(
    fc.property(plain, (label) => void expect(read(label)).toBe(label)),
    { seed: 13868, examples: [['$5 *x* a_b^c'], ['x_{open']] },
  );
});

test('scripts nest, and the text after them returns to the baseline, in a page as in a file', async () => {
  const spec = labelled(['e^{−t/T_{2}}!'], { fontSize: 10 });
  const set =
    '>e<tspan dy="-3.5" font-size="7.5">−t/T</tspan><tspan dy="1.5" font-size="5.63">2</tspan><tspan dy="2">!</tspan><';
  expect(await svgOf(spec)).toContain(set);
  expect(await drawSvg(spec)).toContain(set);
});

test('a long axis label is whole in our theme, and is cut between characters where a spec sets a limit', async () => {
  const name = math('a very long name of a category, with $x_{abcdefghijklmnopqrstuvwxyz}$ in it');
  const view = (axis) => ({
    data: { values: [{ name }] },
    mark: 'point',
    encoding: { y: { field: 'name', type: 'nominal', axis: { title: null, ...axis } } },
  });
  const labelOf = async (axis) =>
    textsOf(await svgOf(figure({ width: 178, fontSize: 8 }, '', view(axis))))[0];
  expect(await labelOf({})).toBe('a very long name of a category, with xabcdefghijklmnopqrstuvwxyz in it');
  expect(await labelOf({ labelLimit: 190 })).toMatch(/^a very long name of a category, with xabcd[a-m]*…$/);
});

test("an axis's title stands clear of a long label", async () => {
  const view = {
    data: { values: [{ name: 'n'.repeat(60) }] },
    mark: 'point',
    encoding: { y: { field: 'name' } },
  };
  const svg = await svgOf(figure({ width: 178, fontSize: 8 }, '', view));
  const labelWidth = 60 * 0.634 * 8; // DejaVu's n is 0.634 em wide
  expect(Number(/translate\(-([\d.]+).*>name</.exec(svg)[1])).toBeGreaterThan(labelWidth);
});

test('a character that the font lacks is refused, with its label', async () => {
  await expect(svgOf(labelled(['t in 秒']))).rejects.toThrow('has no "秒", in the label "t in 秒"');
});

const fontsIn = (svg) => svg.match(/^@font-face.*/gm);

test('other numbers change no font, and a new symbol only adds a line', async () => {
  const [first, second, third] = await Promise.all(
    ['$N$ = 100, 10⁻³', '$N$ = 7.25, −10⁹', '$N$ = 4, |3⟩'].map(async (text) =>
      fontsIn(await svgOf(labelled([math(text)]))),
    ),
  );
  expect(second).toEqual(first);
  expect(third).toEqual([...first, expect.stringContaining('U+27e9')]);
});

test("the embedded fonts have DejaVu's outlines, widths and kerning", async () => {
  const rules = fontsIn(await svgOf(labelled(['To 𝟙'])));
  const [common, astral] = [/U\+20-/, /U\+1d7d9/].map((range) =>
    create(Buffer.from(/base64,([^)]*)/.exec(rules.find((rule) => range.test(rule)))[1], 'base64')),
  );
  const original = fontOf({ bold: false, italic: false });
  const measures = (font, code) => {
    const { advanceWidth, path } = font.glyphForCodePoint(code);
    return [
      advanceWidth,
      path.bbox,
      path.commands.filter(({ command }) => command === 'quadraticCurveTo').length,
    ];
  };
  for (let code = 33; code < 127; code++) expect(measures(common, code)).toEqual(measures(original, code));
  expect(measures(astral, 0x1d7d9)).toEqual(measures(original, 0x1d7d9));
  expect(common.layout('ToAVA').advanceWidth).toBe(original.layout('ToAVA').advanceWidth);
});
