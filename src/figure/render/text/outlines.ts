// A line of text as one path, so that canvas needs no font and lays out nothing.
import { UNITS_PER_EM } from './fonts.ts';
import { advanceOf, shape } from './shape.ts';
import { faceOf, type Line } from './typeset.ts';

/** The part of a line that lies left of its anchor. */
const ANCHORS: Record<string, number> = { start: 0, middle: 0.5, end: 1 };

export function asPath(line: Line): string {
  const { attributes, fontSize, runs } = line;
  const shaped = runs.map((run) => ({
    gap: run.gap * fontSize,
    baseline: line.y + run.shift * fontSize,
    scale: (run.size * fontSize) / UNITS_PER_EM,
    clusters: shape(run.text, faceOf(line, run)),
  }));
  const width = shaped.reduce((sum, { gap, scale, clusters }) => sum + gap + scale * advanceOf(clusters), 0);
  let pen = -width * ANCHORS[/text-anchor="(\w+)"/.exec(attributes)?.[1] ?? 'start'];
  let path = '';
  for (const { gap, baseline, scale, clusters } of shaped) {
    pen += gap;
    for (const cluster of clusters) {
      for (const { glyph, x, y } of cluster.glyphs)
        path += glyph.path.transform(scale, 0, 0, -scale, pen + scale * x, baseline - scale * y).toSVG();
      pen += scale * cluster.advance;
    }
  }
  return `<path ${attributes} d="${path}"/>`;
}
