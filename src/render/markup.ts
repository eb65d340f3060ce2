// Labels may hold `_{…}` and `^{…}`, because Unicode has no subscript f.

const SCRIPT = /([_^])\{([^{}]*)\}/g;

/** Sizes and downward shifts, over the font size. */
const SCRIPT_SIZE = 0.75;
const SHIFT: Record<string, number> = { _: 0.2, '^': -0.35 };

export interface Run {
  text: string;
  size: number;
  shift: number;
}

/** Splits a label into stretches of one size on one baseline. */
export function runsOf(label: string): Run[] {
  const parts = label.split(SCRIPT); // plain, marker, script, plain, marker, script, …
  return parts
    .map((text, index) => {
      if (index % 3 === 0) return { text, size: 1, shift: 0 };
      return { text: index % 3 === 2 ? text : '', size: SCRIPT_SIZE, shift: SHIFT[parts[index - 1]] };
    })
    .filter(({ text }) => text !== '');
}

/** Every length in an SVG is rounded to 0.01 pt. */
export const round = (value: number): number => Math.round(value * 100) / 100;

function toSpans(label: string, fontSize: number): string {
  const runs = runsOf(label);
  if (runs.every(({ size }) => size === 1)) return label;
  return runs
    .map(({ text, size, shift }, index) => {
      const dy = round((shift - (runs[index - 1]?.shift ?? 0)) * fontSize);
      // Some viewers drop an ordinary space at the edge of a span.
      const spaced = text.replace(/^ | $/g, '\u00a0');
      return `<tspan dy="${dy}" font-size="${round(size * fontSize)}px">${spaced}</tspan>`;
    })
    .join('');
}

/** How Vega writes a line of a text that has several. */
const LINE = /<tspan(?: x="0" dy="([\d.]+)")?(?:>(.*?)<\/tspan>|\/>)/gs;

/** Lowers and raises the marked parts of every text. Each line becomes a text of its own, or canvas misplaces it. */
export const typeset = (svg: string): string =>
  svg.replace(/<text ([^>]*[^>/])>(.*?)<\/text>/gs, (_, attributes: string, content: string) => {
    const fontSize = Number(/font-size="([\d.]+)/.exec(attributes)?.[1]);
    const lines = content.startsWith('<') ? [...content.matchAll(LINE)] : [['', '', content]];
    let y = 0;
    const texts = lines.map(([, dy = '', label = '']) => {
      y += Number(dy);
      return `<text ${attributes}${y ? ` y="${y}"` : ''}>${toSpans(label, fontSize)}</text>`;
    });
    return texts.join('');
  });
