import pixelmatch from 'pixelmatch';

export interface PictureDifference {
  summary: string;
  /** Whether no pixel differs visibly, apart from the smoothing of edges. */
  looksAlike: boolean;
  /** A PNG with the changed pixels in the colours of `INK`, over a pale copy of the old picture. */
  picture?: Uint8Array;
}

type Rgb = [red: number, green: number, blue: number];

/** A pixel that became lighter has lost its ink, and one that became darker has gained it. */
export const INK: Record<'lost' | 'gained', Rgb> = { lost: [215, 48, 31], gained: [0, 114, 178] };
const SMOOTHED_EDGE: Rgb = [230, 230, 230];

export const isPng = (file: string): boolean => /\.png$/i.test(file);

/** The last chunk of a whole PNG. Decoders show a cut-off picture without complaint. */
const PNG_END = '49454e44ae426082';

export async function comparePictures(before: Uint8Array, after: Uint8Array): Promise<PictureDifference> {
  process.env.DISABLE_SYSTEM_FONTS_LOAD = '1';
  const { createCanvas, loadImage } = await import('canvas');
  const files = [before, after].map((bytes) => Buffer.from(bytes));
  const isWhole = files.every((file) => file.subarray(-PNG_END.length / 2).toString('hex') === PNG_END);
  const images = isWhole && (await Promise.all(files.map((file) => loadImage(file))).catch(() => undefined));
  if (!images) return { summary: 'one version is not a whole PNG', looksAlike: false };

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
  const share = ((100 * changed) / (width * height)).toPrecision(2);
  const pixels = changed > 0 ? `${share}% of the pixels changed` : 'no pixel visibly changed';
  const summary = isResized ? `${pixels}, and the size` : pixels;
  return { summary, looksAlike: changed === 0 && !isResized, picture: surface.toBuffer('image/png') };
}
