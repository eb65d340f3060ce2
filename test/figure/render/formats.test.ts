// The PNG against what two independent viewers make of the SVG and the PDF.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { $, which } from 'zx';
import { chromiumPath, launchChromium } from '../../../bench/browser.ts';
import { math } from '../../../src/figure/charts/math.ts';
import { renderFigure } from '../../../src/figure/render/figure.ts';
import { trueType } from '../../../src/figure/render/text/truetype.ts';
import { labelled, pixelsOf } from './support.ts';

const LABELS = [
  '⟨n̂⟩ x̄ ρ̂ Φ̇ v⃗ q̣',
  math('$⟨n̂⟩ x̄ Ĥ$ e^{−t/T_{2}} 10⁻¹²'),
  math('time to go, $t_f − t$, $α^{−5K}$'),
  'Toy AVA office a<b & |3⟩',
];
const spec = {
  title: math('Bold $x_1$ Δ'),
  layer: [labelled(LABELS), labelled(['A b'], { fontStyle: 'italic', x: 0 })],
};

const folder = mkdtempSync(join(tmpdir(), 'formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files, png;
beforeAll(async () => {
  files = await renderFigure(spec, ['svg', 'png', 'pdf']);
  png = await pixelsOf(files.png);
});

/** In pixels at 300 dpi: viewers smooth edges differently, and set a baseline on a whole pixel. */
const NEAR = [-2, -1, 0, 1, 2];

/** How many dark pixels of either picture have no ink near them in the other. */
function strays(one, other) {
  let count = 0;
  for (const [a, b] of [
    [one, other],
    [other, one],
  ]) {
    for (let y = 0; y < a.height; y++) {
      for (let x = 0; x < a.width; x++) {
        if (a.at(x, y)[0] < 100 && !NEAR.some((dy) => NEAR.some((dx) => b.at(x + dx, y + dy)[0] < 200)))
          count++;
      }
    }
  }
  return count;
}

test.skipIf(!chromiumPath || process.platform !== 'linux')(
  'on a system whose only font is boxes, Chromium draws the SVG like the PNG',
  async () => {
    const box = [
      [100, 0],
      [100, 1400],
      [900, 1400],
      [900, 0],
    ].map(([x, y]) => ({ x, y, isOnCurve: true }));
    const boxes = Array.from({ length: 95 }, (_, i) => ({
      codePoint: 32 + i,
      advance: 1000,
      contours: [box],
    }));
    writeFileSync(join(folder, 'boxes.ttf'), trueType('Boxes', boxes));
    const FONTCONFIG_FILE = join(folder, 'fonts.conf');
    writeFileSync(
      FONTCONFIG_FILE,
      `<fontconfig><dir>${folder}</dir><cachedir>${folder}</cachedir></fontconfig>`,
    );
    const browser = await launchChromium({ env: { ...process.env, FONTCONFIG_FILE } });
    try {
      const { width, height } = png;
      const [page] = await browser.pages();
      await page.setViewport({ width, height });
      const shown = async (svg) => {
        const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
        await page.setContent(
          `<body style="margin:0"><img width="${width}" height="${height}" src="${source}">`,
        );
        return pixelsOf(Buffer.from(await page.screenshot()));
      };
      const svg = files.svg.toString();
      expect(strays(png, await shown(svg))).toBe(0);
      expect(strays(png, await shown(svg.replace(/<style>.*<\/style>/s, '')))).toBeGreaterThan(1000);
    } finally {
      await browser.close();
    }
  },
);

test.skipIf(!which.sync('pdftoppm', { nothrow: true }))(
  'Poppler draws the PDF like the PNG, and finds its text',
  async () => {
    const pdf = join(folder, 'labels.pdf');
    writeFileSync(pdf, files.pdf);
    await $`pdftoppm -r 300 -png -singlefile ${pdf} ${pdf}`;
    expect(strays(png, await pixelsOf(readFileSync(`${pdf}.png`)))).toBe(0);
    const text = (await $`pdftotext ${pdf} -`).stdout.replaceAll(' ', '');
    expect(text).toContain('⟨n̂⟩x̄ρ̂');
    expect(text).toContain('timetogo,tf−t');
  },
);

const cells = (mark) => ({
  width: 101,
  height: 67,
  usermeta: { widthMm: 50 },
  view: { stroke: null },
  data: { values: Array.from({ length: 13 * 11 }, (_, i) => ({ x: i % 13, y: Math.floor(i / 13) })) },
  mark: { type: 'rect', color: '#003366', ...mark },
  encoding: {
    x: { field: 'x', type: 'ordinal', axis: null },
    y: { field: 'y', type: 'ordinal', axis: null },
  },
});

test.each([1, 0.5])('cells of one colour and opacity %d have no seams', async (opacity) => {
  const { width, height, at } = await pixelsOf((await renderFigure(cells({ opacity }), ['png'])).png);
  const [blue] = at(width >> 1, height >> 1);
  // Canvas places edges in single precision, which can cost a level or two of 255.
  const shade = (x, y) => (Math.abs(at(x, y)[0] - blue) <= 2 ? '#' : at(x, y)[0] >= 253 ? ' ' : '?');
  const rows = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => shade(x, y)).join(''),
  );
  const row = rows[height >> 1];
  expect(new Set(rows)).toEqual(new Set([row, ' '.repeat(width)]));
  expect(
    rows
      .map((line) => line[width >> 1])
      .join('')
      .trim(),
  ).toMatch(/^#+$/);
  expect(row.trim()).toMatch(/^#+$/);
  expect(Math.abs(row.trim().length - (101 * 300) / 72)).toBeLessThan(2);
});

test('a transparent background is left empty in every format, and any other is filled to the corners', async () => {
  const render = (background) => renderFigure({ ...labelled(['x']), background }, ['svg', 'png', 'pdf']);
  const [clear, red] = [await render('transparent'), await render('red')];
  expect([...(await pixelsOf(clear.png)).at(0, 0)]).toEqual([0, 0, 0, 0]);
  const { width, height, at } = await pixelsOf(red.png);
  expect([...at(0, 0), ...at(width - 1, height - 1)]).toEqual([255, 0, 0, 255, 255, 0, 0, 255]);
  expect([clear, red].map(({ svg }) => svg.includes('<rect'))).toEqual([false, true]);
  expect([clear, red].map(({ pdf }) => /^1 (1 1|0 0) scn/m.test(pdf.toString()))).toEqual([false, true]);
});
