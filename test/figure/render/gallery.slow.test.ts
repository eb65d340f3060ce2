// The PNG of each view of the gallery, against what Poppler makes of its PDF and Chromium of its SVG.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { $, which } from 'zx';
import { chromiumPath, launchChromium } from '../../../bench/browser.ts';
import { figure } from '../../../src/figure/charts/theme.ts';
import { renderFigure } from '../../../src/figure/render/figure.ts';
import { GALLERY, PRINT } from './gallery.ts';
import { pixelsOf } from './support.ts';

/** In pixels at 300 dpi: viewers smooth edges differently, and Poppler moves thin lines and text onto whole pixels. */
const NEAR = [-2, -1, 0, 1, 2];
/** Of 255, in each of red, green and blue. */
const TOLERANCE = 24;
/** At an edge, smoothing may also add this part of the contrast. */
const AT_EDGES = 0.25;

/** How much of red, green and blue each pixel takes from white paper. */
async function inkOf(png) {
  const { width, data } = await pixelsOf(png);
  const ink = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) if (i % 4 < 3) ink[i] = ((255 - data[i]) * data[i | 3]) / 255;
  return { width, ink };
}

/** How many squares of 2 by 2 pixels of `one` have a colour outside the range of those near their place in `other`. */
function strays({ width, ink }, other) {
  const near = NEAR.flatMap((dy) => NEAR.map((dx) => 4 * (dy * width + dx)));
  const isOff = (i) => {
    const values = near.map((step) => other.ink[i + step] ?? 0);
    const [min, max] = [Math.min(...values), Math.max(...values)];
    const room = TOLERANCE + AT_EDGES * (max - min);
    return ink[i] < min - room || ink[i] > max + room;
  };
  const square = [0, 4, 4 * width, 4 * width + 4];
  let count = 0;
  for (let i = 0; i < ink.length; i++)
    if (Math.abs(ink[i] - other.ink[i]) > TOLERANCE && square.every((step) => isOff(i + step))) count++;
  return count;
}

const difference = (one, other) => strays(one, other) + strays(other, one);

describe.skipIf(!chromiumPath || !which.sync('pdftoppm', { nothrow: true }))('the formats agree', () => {
  let browser, page, folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'gallery-'));
    browser = await launchChromium();
    [page] = await browser.pages();
  });
  afterAll(() => {
    rmSync(folder, { recursive: true });
    return browser?.close();
  });

  async function picturesOf(view) {
    const files = await renderFigure(figure(PRINT, '', view), ['svg', 'png', 'pdf']);
    const { width, height } = await pixelsOf(files.png);
    const svg = files.svg.toString().replace('<svg ', '<svg preserveAspectRatio="none" '); // as the PNG is stretched
    const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
    await page.setViewport({ width, height });
    await page.setContent(`<body style="margin:0"><img width="${width}" height="${height}" src="${source}">`);
    const pdf = join(folder, 'figure.pdf');
    writeFileSync(pdf, files.pdf);
    await $`pdftoppm -scale-to-x ${width} -scale-to-y ${height} -png -singlefile ${pdf} ${pdf}`;
    return {
      png: await inkOf(files.png),
      svg: await inkOf(await page.screenshot({ optimizeForSpeed: true })),
      pdf: await inkOf(readFileSync(`${pdf}.png`)),
    };
  }

  test.each(Object.keys(GALLERY))('on %s', async (name) => {
    const { png, svg, pdf } = await picturesOf(GALLERY[name]);
    expect({ svg: difference(png, svg), pdf: difference(png, pdf) }).toEqual({ svg: 0, pdf: 0 });
  });

  test.each([
    ['the frame, half a point wide, is missing', { ...GALLERY.lines, view: { stroke: null } }],
    ['one thin curve is missing', { ...GALLERY.lines, transform: [{ filter: "datum.run !== 'slow'" }] }],
    ['the curves are dashed', { ...GALLERY.lines, mark: { type: 'line', strokeDash: [6, 4] } }],
    ['the curves are lighter', { ...GALLERY.lines, mark: { type: 'line', opacity: 0.6 } }],
  ])('and the comparison fails if %s', async (_, changed) => {
    // With fixed scales, nothing else moves.
    const { x, y, color } = GALLERY.lines.encoding;
    const encoding = {
      x,
      y: { ...y, scale: { domain: [0, 7] } },
      color: { ...color, scale: { domain: ['fast', 'medium', 'slow'] } },
    };
    const { png } = await picturesOf({ ...GALLERY.lines, encoding });
    const { svg, pdf } = await picturesOf({ ...changed, encoding });
    expect(Math.min(difference(png, svg), difference(png, pdf))).toBeGreaterThan(100);
  });
});
