// Vector PDF with embedded TrueType. Canvas's own PDF holds Type 3 fonts, which journals refuse.
import { buffer } from 'node:stream/consumers';
import type { Subset } from 'fontkit';
import PDFDocument from 'pdfkit';
import SVGtoPDF from 'svg-to-pdfkit';
import { framed, type Drawing } from './svg.ts';
import { fontFile, tablesOf } from './text/font-file.ts';
import { fontOf, nameOf, type Face } from './text/fonts.ts';
import { advanceOf, shape } from './text/shape.ts';
import { asText, setLines } from './text/typeset.ts';

/** A font as pdfkit takes it, which places its glyphs as the other formats do. */
function fontFor(face: Face): Buffer {
  const layout = (text: string): object => {
    const clusters = shape(text, face);
    const placed = clusters.flatMap(({ glyphs, advance }) =>
      glyphs.map(({ glyph, codePoint, x, y }, i) => ({
        // The converter skips a glyph of no width, such as an accent. It takes offsets as pointing down.
        glyph: { id: glyph.id, codePoints: [codePoint], advanceWidth: Math.max(1, glyph.advanceWidth) },
        position: { xOffset: x, yOffset: -y, xAdvance: i === glyphs.length - 1 ? advance : 0, yAdvance: 0 },
      })),
    );
    return {
      glyphs: placed.map(({ glyph }) => glyph),
      positions: placed.map(({ position }) => position),
      advanceWidth: advanceOf(clusters),
    };
  };
  // fontkit writes a subset without checksums, and its tables neither sorted nor aligned.
  const createSubset = (): Subset => {
    const subset = fontOf(face).createSubset();
    const encode = subset.encode.bind(subset);
    return Object.assign(subset, { encode: () => fontFile(tablesOf(encode())) });
  };
  return Object.create(fontOf(face), {
    layout: { value: layout },
    createSubset: { value: createSubset },
  }) as Buffer;
}

export function toPdf(drawing: Drawing): Promise<Uint8Array> {
  const { width, height } = drawing;
  const svg = framed(
    drawing,
    `width="${width}" height="${height}"`,
    setLines(drawing.content, (line) => asText(line)),
  );
  const document = new PDFDocument({
    size: [width, height],
    margin: 0,
    pdfVersion: '1.4', // the first with transparency
    font: '', // the default, Helvetica, would not be embedded
    compress: false, // zlib's bytes differ between builds of Node
    info: { Creator: 'quantum-chattering', CreationDate: new Date(0) },
  });
  SVGtoPDF(document, svg, 0, 0, {
    assumePt: true,
    fontCallback: (_family, bold, italic) => {
      const name = `DejaVuSans${nameOf({ bold, italic })}`;
      document.registerFont(name, fontFor({ bold, italic }));
      return name;
    },
    warningCallback: (warning) => {
      throw new Error(`cannot make the PDF: ${warning}`);
    },
  });
  document.end();
  return buffer(document);
}
