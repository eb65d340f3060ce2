import { expect, test } from 'vitest';
import { renderFigure } from '../../../src/figure/render/figure.ts';
import { labelled } from './support.ts';

function sumOfWords(bytes) {
  const words = Buffer.concat([bytes, Buffer.alloc(3)]);
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum += words.readUInt32BE(at);
  return sum % 0x1_0000_0000;
}

test('a PDF declares the version of its transparency, and each embedded font has valid checksums', async () => {
  const files = await renderFigure(labelled(['cost 𝑥₁ of Δ'], { opacity: 0.5 }), ['svg', 'pdf']);
  const [svg, pdf] = [files.svg, files.pdf].map((bytes) => Buffer.from(bytes).toString('latin1'));
  expect(pdf).toMatch(/^%PDF-1\.4\n.*\/ca 0\.5/s);
  const inSvg = [...svg.matchAll(/base64,([^)]*)/g)].map(([, text]) => Buffer.from(text, 'base64'));
  const inPdf = [...pdf.matchAll(/stream\n(\0.\0\0.*?)\nendstream/gs)].map(([, text]) =>
    Buffer.from(text, 'latin1'),
  );
  expect([inSvg.length, inPdf.length]).toEqual([3, 2]);
  for (const font of [...inSvg, ...inPdf]) {
    expect(sumOfWords(font)).toBe(0xb1b0afba);
    const tags = Array.from({ length: font.readUInt16BE(4) }, (_, table) => {
      const tag = font.toString('latin1', 12 + 16 * table, 16 + 16 * table);
      const [checksum, offset, length] = [16, 20, 24].map((at) => font.readUInt32BE(at + 16 * table));
      const bytes = Buffer.from(font.subarray(offset, offset + length));
      expect([sumOfWords(tag === 'head' ? bytes.fill(0, 8, 12) : bytes), offset % 4]).toEqual([checksum, 0]);
      return tag;
    });
    expect(tags).toEqual(tags.toSorted());
  }
});
