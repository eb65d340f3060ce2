import pixelmatch from 'pixelmatch';

export interface PictureDifference {
  /** The pixels that differ visibly, apart from the smoothing of edges. */
  changed: number;
  total: number;
  isResized: boolean;
  /** A PNG with those pixels in the colours of `INK`, over a pale copy of the old picture. */
  picture: Uint8Array;
}

type Rgb = [red: number, green: number, blue: number];

/** A pixel that became lighter has lost its ink, and one that became darker has gained it. */
export const INK: Record<'lost' | 'gained', Rgb> = { lost: [215, 48, 31], gained: [0, 114, 178] };
const SMOOTHED_EDGE: Rgb = [230, 230, 230];

export const isPng = (file: string): boolean => /\.png$/i.test(file);

/** The last chunk of a whole PNG. Decoders show a cut-off picture without complaint. */
const PNG_END = '49454e44ae426082';

/** Nothing if one of them is not a whole PNG. */
export async function comparePictures(
  before: Uint8Array,
  after: Uint8Array,
): Promise<PictureDifference | undefined> {
  process.env.DISABLE_SYSTEM_FONTS_LOAD = '1';
  const { createCanvas, loadImage } = await import('canvas');
  const files = [before, after].map((bytes) => Buffer.from(bytes));
  if (files.some((file) => file.subarray(-PNG_END.length / 2).toString('hex') !== PNG_END)) return undefined;
  const images = await Promise.all(files.map((file) => loadImage(file))).catch(() => undefined);
  if (!images) return undefined;

  const width = Math.max(...images.map((image) => image.width));
  const height = Math.max(...images.map((image) => image.height));
  const surface = createCanvas(width, height);
  const context = surface.getContext('2d');
  context.fillStyle = 'white';
  const [old, current] = images.map((image) => {
    context.fillRect(0, 0, width, height);
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, width, height).data;
  });
  const marked = context.createImageData(width, height);
  const changed = pixelmatch(old, current, marked.data, width, height, {
    diffColor: INK.lost,
    diffColorAlt: INK.gained,
    aaColor: SMOOTHED_EDGE,
    alpha: 0.2,
  });
  context.putImageData(marked, 0, 0);
  const isResized = images.some((image) => image.width !== width || image.height !== height);
  return { changed, total: width * height, isResized, picture: surface.toBuffer('image/png') };
}

export function describePicture(difference: PictureDifference | undefined): string {
  if (!difference) return 'one version is not a whole PNG';
  const { changed, total, isResized } = difference;
  const share =
    changed > 0 ? `${((100 * changed) / total).toPrecision(2)}% of the pixels` : 'no pixel visibly';
  return `${share} changed${isResized ? ', and the size' : ''}`;
}
