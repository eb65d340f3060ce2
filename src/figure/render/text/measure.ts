// Vega lays a figure out by the widths of its labels, and cuts those that have a limit. Both must follow our markup.
import * as vega from 'vega';
import { runsOf, shortened } from '../markup.ts';

/** What matters here of an item in Vega's scene. */
export interface Item extends Partial<Record<'x' | 'y' | 'x2' | 'y2', number>> {
  defined?: boolean;
  text?: unknown;
  fontSize?: number;
  fontWeight?: string | number;
  fontStyle?: string;
  limit?: number;
  ellipsis?: string;
  lineBreak?: string;
  items?: Item[];
}

/** The width of plain text in an item's font. */
export type Measure = (item: Item & { fontSize: number }, text: string) => number;

export const isBold = (weight: Item['fontWeight']): boolean =>
  weight === 'bold' || weight === 'bolder' || Number(weight) >= 600;

export const isItalic = (style: Item['fontStyle']): boolean => style === 'italic' || style === 'oblique';

const VEGA_FONT_SIZE = 11;
const { textMetrics } = vega as unknown as { textMetrics: { width: (item: Item, text: unknown) => number } };
const vegaWidth = textMetrics.width;

/** By the browser's canvas. Vega would trim a space at the edge, so a full stop, which is as wide, stands in. */
export const measureInPage: Measure = (item, text) => vegaWidth(item, text.replace(/^ | $/g, '.'));

const labelOf = (text: unknown): string => String((text as string | number | null) ?? '').trim();

/** Makes Vega measure with `measure`. The result cuts the labels of a finished scene to their limits. */
export function useMeasure(measure: Measure): (scene: Item) => void {
  const widthOf = (item: Item, label: string): number => {
    const size = item.fontSize ?? VEGA_FONT_SIZE;
    return runsOf(label).reduce((sum, run) => {
      const style = {
        fontSize: run.size * size,
        fontStyle: run.italic ? 'italic' : item.fontStyle,
        limit: 0,
      };
      return sum + run.gap * size + measure({ ...item, ...style }, run.text);
    }, 0);
  };
  const shown = (item: Item, text: unknown): string => {
    const { limit = 0, ellipsis = '…' } = item;
    const label = labelOf(text);
    return limit > 0 ? shortened(label, ellipsis, (start) => widthOf(item, start) < limit) : label;
  };
  textMetrics.width = (item, text) => widthOf(item, shown(item, text));
  return function cut(item) {
    item.items?.forEach(cut);
    const { text, limit, lineBreak } = item;
    if (!limit || text === undefined) return;
    const lines = lineBreak && typeof text === 'string' ? text.split(lineBreak) : [text].flat();
    Object.assign(item, { text: lines.map((line) => shown(item, line)), limit: 0 });
  };
}
