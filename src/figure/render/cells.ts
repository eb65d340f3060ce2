// Rectangles that touch, as in a heat map. Smoothed edges would let the background shine through between them.
import { round } from './text/typeset.ts';

const NUMBER = '(-?[\\d.]+(?:e-?\\d+)?)';
/** How Vega writes a rectangle. */
const RECTANGLE = new RegExp(` d="M${NUMBER},${NUMBER}h${NUMBER}v${NUMBER}h[^"a-z]*(?:e-?\\d+)?Z"`, 'g');
const CRISP = ' shape-rendering="crispEdges"';

type Edges = [left: number, top: number, right: number, bottom: number];

function edgesOf(numbers: string[]): Edges {
  const [x, y, width, height] = numbers.slice(0, 4).map(Number);
  return [x, y, x + width, y + height];
}

/** Rounding the edges, and not the sizes, keeps neighbours touching. */
function withEdges(svg: string, move: (edges: Edges) => Edges): string {
  return svg.replace(RECTANGLE, (_, ...numbers: string[]) => {
    const [left, top, right, bottom] = move(edgesOf(numbers)).map(round);
    return ` d="M${left},${top}h${round(right - left)}v${round(bottom - top)}h${round(left - right)}Z"`;
  });
}

const hasArea = ([left, top, right, bottom]: Edges): boolean => left < right && top < bottom;

function doTouch(rectangles: string): boolean {
  const all = Array.from(
    rectangles.matchAll(RECTANGLE),
    (match) => edgesOf(match.slice(1)).map(round) as Edges,
  ).filter(hasArea);
  const corners = new Set(all.map(([left, top]) => `${left},${top}`));
  return all.some(
    ([left, top, right, bottom]) => corners.has(`${right},${top}`) || corners.has(`${left},${bottom}`),
  );
}

/** Asks for sharp edges on each set of cells in Vega's SVG. */
export const markCells = (svg: string): string =>
  svg.replace(
    /(<g class="mark-rect role-mark[^>]*[^>/])>(.*?)<\/g>/gs,
    (whole, open: string, cells: string) =>
      cells.includes(' stroke="') || !doTouch(cells)
        ? whole
        : `${open}${CRISP}>${withEdges(cells, (edges) => edges)}</g>`,
  );

/** Canvas ignores that request, so the cells' edges are moved onto its pixels, which are `pixel` wide and high. */
export function snapCells(svg: string, pixel: [number, number]): string {
  if (!svg.includes(CRISP)) return svg;
  const origins = [[0, 0]];
  return svg.replace(new RegExp(`<g[^>]*${CRISP}>.*?</g>|<g( [^>]*[^>/])?>|</g>`, 'gs'), (markup) => {
    const origin = origins[origins.length - 1];
    const snapped = (edge: number, axis: number): number => Math.round((origin[axis] + edge) / pixel[axis]);
    if (markup === '</g>') origins.pop();
    else if (markup.endsWith('</g>')) {
      // In units of pixels, whose whole numbers no rounding disturbs. A thin cell keeps one, unless it is empty.
      const cells = withEdges(markup, (edges) => {
        const [left, top, right, bottom] = edges.map((edge, i) => snapped(edge, i % 2));
        const least = hasArea(edges) ? 1 : 0;
        return [left, top, Math.max(right, left + least), Math.max(bottom, top + least)];
      });
      return cells.replaceAll(
        '<path',
        `<path transform="translate(${-origin[0]},${-origin[1]}) scale(${pixel.join()})"`,
      );
    } else {
      const shift = /translate\(([^,]*),([^)]*)\)/.exec(markup)?.slice(1) ?? [0, 0];
      origins.push(origin.map((start, axis) => start + Number(shift[axis])));
    }
    return markup;
  });
}
