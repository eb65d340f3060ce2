import { crc32 } from 'node:zlib';
import { canvas } from './canvas.ts';
import { snapCells } from './cells.ts';
import { POINTS_PER_INCH } from './formats.ts';
import { framed, type Drawing } from './svg.ts';
import { asPath } from './text/outlines.ts';
import { setLines } from './text/typeset.ts';

const DOTS_PER_INCH = 300;
const INCHES_PER_METRE = 1 / 0.0254;
/** The signature and the IHDR chunk. */
const HEADER_LENGTH = 33;

/** No row filter (libpng's flag 8): on line art, trying the filters takes most of the time and gains nothing. */
const ENCODING = { filters: 8, compressionLevel: 3 };

/** The pHYs chunk, which makes LaTeX and word processors place the picture at its print size. */
function resolutionChunk(): Buffer {
  const chunk = Buffer.alloc(21);
  const dotsPerMetre = Math.round(DOTS_PER_INCH * INCHES_PER_METRE);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  chunk.writeUInt32BE(dotsPerMetre, 8);
  chunk.writeUInt32BE(dotsPerMetre, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

export async function toPng(drawing: Drawing): Promise<Uint8Array> {
  const { width, height, box } = drawing;
  const [columns, rows] = [width, height].map((side) => Math.ceil((side * DOTS_PER_INCH) / POINTS_PER_INCH));
  const content = setLines(snapCells(drawing.content, [box[0] / columns, box[1] / rows]), asPath);
  // Stretched by less than a pixel, so that the background reaches every edge.
  const svg = framed(drawing, `width="${columns}" height="${rows}" preserveAspectRatio="none"`, content);
  const surface = canvas.createCanvas(columns, rows);
  const context = surface.getContext('2d');
  context.imageSmoothingEnabled = false; // the same pixels, copied faster
  context.drawImage(await canvas.loadImage(Buffer.from(svg)), 0, 0);
  const png = surface.toBuffer('image/png', ENCODING);
  return Buffer.concat([png.subarray(0, HEADER_LENGTH), resolutionChunk(), png.subarray(HEADER_LENGTH)]);
}
