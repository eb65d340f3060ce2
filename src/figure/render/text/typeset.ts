// The texts of Vega's SVG, each with its label read into runs.
import { runsOf, type Run } from '../markup.ts';

/** Every length in an SVG is rounded to 0.01 pt. */
export const round = (value: number): number => Math.round(value * 100) / 100;

/** One line of text. */
export interface Line {
  /** Vega's, which give its place, colour and style. */
  attributes: string;
  fontSize: number;
  /** How far it lies below the text's first line. */
  y: number;
  runs: Run[];
}

/** For an SVG that `layOut` has tidied, in which only bold and italic are named. */
export const faceOf = ({ attributes }: Line, { italic }: Run): { bold: boolean; italic: boolean } => ({
  bold: attributes.includes(' font-weight='),
  italic: italic || attributes.includes(' font-style='),
});

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>' };

const unescaped = (text: string): string => text.replace(/&(amp|lt|gt);/g, (entity) => ENTITIES[entity]);

export const escaped = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** How Vega writes a line of a text that has several. */
const LINE = /<tspan(?: x="0" dy="([\d.]+)")?(?:>(.*?)<\/tspan>|\/>)/gs;

/** Replaces each line of each text by what `set` makes of it. */
export const setLines = (svg: string, set: (line: Line) => string, separator = ''): string =>
  svg.replace(/<text ([^>]*[^>/])>(.*?)<\/text>/gs, (_, attributes: string, content: string) => {
    const fontSize = Number(/font-size="([\d.]+)/.exec(attributes)?.[1] ?? 0);
    const lines = content.startsWith('<') ? [...content.matchAll(LINE)] : [['', '', content]];
    let y = 0;
    return lines
      .map(([, dy = '', label = '']) => {
        y = round(y + Number(dy));
        return set({ attributes, fontSize, y, runs: runsOf(unescaped(label)) });
      })
      .join(separator);
  });

/** A line as text that its viewer lays out. `write` gives the markup for a run's characters. */
export function asText(
  { attributes, fontSize, y, runs }: Line,
  write = ({ text }: Run) => escaped(text),
): string {
  const spans = runs.map((run, index) => {
    const length = (name: string, value: number): string =>
      value ? ` ${name}="${round(value * fontSize)}"` : '';
    const style =
      length('dx', run.gap) +
      length('dy', run.shift - (runs[index - 1]?.shift ?? 0)) +
      length('font-size', run.size === 1 ? 0 : run.size) +
      (run.italic ? ' font-style="italic"' : '');
    // Some viewers drop an ordinary space at the edge of a span.
    const content = write({ ...run, text: run.text.replace(/^ | $/g, '\u00a0') });
    return style ? `<tspan${style}>${content}</tspan>` : content;
  });
  return `<text ${attributes}${y ? ` y="${y}"` : ''}>${spans.join('')}</text>`;
}
