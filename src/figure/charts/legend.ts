// The key above a figure. Each entry's symbol is a path of its own, so that a dashed line leaves its marker whole.
import { decimals } from '../../base/numerics/rounding.ts';
import { SYMBOLS, Y_AXIS, innerWidth, type Print, type Stroke, type SymbolKind } from './theme.ts';

/** With a kind, the marker stands on the line, or alone if the stroke's width is 0. */
export type Entry = [name: string, stroke: Stroke, kind?: SymbolKind];

/** Half the length of an entry's line, in units of the font size. */
const HALF_LENGTH = 1;

const strokeWidthOf = ([, { width = 1 }, kind]: Entry): number =>
  width === 0 && kind ? SYMBOLS[kind].strokeWidth : width;

/** The stretches of a line from −1 to 1 that are inked. `dash` is in the same unit. */
function dashesOf(dash: number[]): [from: number, to: number][] {
  if (!dash.some((length) => length > 0) || dash.some((length) => length < 0)) return [[-1, 1]];
  const inked: [number, number][] = [];
  for (let [i, from] = [0, -1]; from < 1; from += dash[i++ % dash.length]) {
    if (i % 2 === 0) inked.push([from, Math.min(1, from + dash[i % dash.length])]);
  }
  return inked;
}

/** Vega scales a symbol's path so that 1 is `unit` points. */
function symbolOf(entry: Entry, unit: number): string {
  const [, { width = 1, dash = [] }, kind] = entry;
  const short = (value: number): number => decimals(value, 3);
  const line = dashesOf(dash.map((length) => length / unit)).map(
    ([from, to]) => `M${short(from)},0H${short(to)}`,
  );
  const parts = width > 0 ? line : [];
  if (kind) {
    // A dot has no outline in a panel, but here it shares the line's.
    const r = short((Math.sqrt(SYMBOLS[kind].size) - (kind === 'dot' ? strokeWidthOf(entry) : 0)) / 2 / unit);
    const half = (x: number): string => `A${r},${r} 0 1 1 ${x},0`;
    parts.push(
      kind === 'cross' ? `M${-r},${-r}L${r},${r}M${-r},${r}L${r},${-r}` : `M${r},0${half(-r)}${half(r)}Z`,
    );
  }
  return parts.join('') || 'M0,0';
}

/** As many columns as the figure's width has room for. */
function columnsFor(print: Print, names: string[]): number {
  const room = innerWidth(print) / print.fontSize - Y_AXIS;
  const widths = names.map((name) => 0.56 * Array.from(name.replace(/[_^{}]/g, '')).length + 3.4);
  const widthWith = (columns: number): number =>
    widths
      .slice(0, columns)
      .reduce((sum, _, column) => sum + Math.max(...widths.filter((_width, i) => i % columns === column)), 0);
  return Math.max(1, widths.findLastIndex((_, i) => widthWith(i + 1) <= room) + 1);
}

/** A layer that names the marks above the figure, and shows each as it is drawn. */
export function legend(print: Print, entries: Entry[]): () => object[] {
  const { fontSize } = print;
  const unit = HALF_LENGTH * fontSize;
  const names = entries.map(([name]) => name);
  // When Vega measures an entry, its datum is the name itself.
  const each = (valueOf: (entry: Entry) => unknown): object => ({
    expr: `${JSON.stringify(entries.map(valueOf))}[indexof(${JSON.stringify(names)}, datum.value || datum)]`,
  });
  const color = {
    field: 'name',
    type: 'ordinal',
    scale: { type: 'ordinal', domain: names, range: entries.map(([, stroke]) => stroke.color) },
    legend: {
      title: null,
      columns: columnsFor(print, names),
      columnPadding: fontSize,
      clipHeight: fontSize,
      rowPadding: fontSize / 3,
      symbolSize: 4 * unit * unit,
      symbolType: each((entry) => symbolOf(entry, unit)),
      symbolStrokeWidth: each(strokeWidthOf),
      symbolFillColor: each(([, stroke, kind]) => (kind === 'dot' ? stroke.color : null)),
      symbolOpacity: each(([, { opacity = 1 }]) => opacity),
    },
  };
  return () => [{ data: { values: [] }, mark: 'rule', encoding: { color } }];
}
