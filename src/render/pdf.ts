// Vector PDF with embedded TrueType. Canvas's own PDF holds Type 3 fonts, which journals refuse.
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import SVGtoPDF from 'svg-to-pdfkit';
import { canvas, face } from './fonts.ts';
import type { Drawing } from './svg.ts';

function toRgba(color: string): string {
  const context = canvas.createCanvas(1, 1).getContext('2d');
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  return `rgba(${red}, ${green}, ${blue}, ${alpha / 255})`;
}

/** The converter leaves out a colour that is given as HSL, and throws on a dash of no length. */
const forPdfkit = (svg: string): string =>
  svg
    .replace(/(?<=(?:fill|stroke|stop-color)=")hsla?\([^"]*/g, toRgba)
    .replace(/stroke-dasharray="[^"]*/g, (dashes) => dashes.replace(/(?<![\d.])0(?![\d.])/g, '0.001'));

export function toPdf({ width, height, sized }: Drawing): Promise<Uint8Array> {
  const document = new PDFDocument({
    size: [width, height],
    margin: 0,
    font: '', // the default, Helvetica, would not be embedded
    compress: false, // zlib's bytes differ between builds of Node
    info: { Creator: 'quantum-chattering', CreationDate: new Date(0) },
  });
  SVGtoPDF(document, forPdfkit(sized(String(width), String(height))), 0, 0, {
    assumePt: true,
    fontCallback: (_family, bold, italic) => {
      const name = [bold, italic].join();
      document.registerFont(name, face(bold, italic) as unknown as Buffer); // pdfkit takes a parsed font too
      return name;
    },
    warningCallback: (warning) => {
      throw new Error(`cannot make the PDF: ${warning}`);
    },
  });
  document.end();
  return buffer(document);
}
