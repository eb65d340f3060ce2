// One look for every figure. Lengths are points in print.
import type { Config, TopLevelSpec } from 'vega-lite';
import { numberIn } from '../../base/input/checks.ts';

/** Shades that stay apart for colour-blind readers, after Okabe and Ito. */
export const COLORS = {
  black: '#000000',
  blue: '#0072b2',
  red: '#d7301f',
  green: '#009e73',
  orange: '#e69f00',
  purple: '#cc79a7',
  sky: '#56b4e9',
  grey: '#6e6e6e',
  faint: '#cfcfcf',
} as const;

/** The colours of a field's values, in their order. The paper's three come first. */
const SERIES = ['blue', 'black', 'red', 'green', 'orange', 'purple', 'sky', 'grey'] as const;

export interface Stroke {
  color: string;
  width?: number;
  dash?: number[];
  opacity?: number;
}

/** The markers. A size is the square of the width, in points. */
export const SYMBOLS = {
  dot: { shape: 'circle', filled: true, size: 18, strokeWidth: 0 },
  ring: { shape: 'circle', filled: false, size: 14, strokeWidth: 0.8 },
  cross: { shape: 'M-1,-1L1,1M-1,1L1,-1', filled: false, size: 16, strokeWidth: 0.9 },
};

export type SymbolKind = keyof typeof SYMBOLS;

export interface Print {
  /** The figure's width in millimetres. */
  width: number;
  /** In points. */
  fontSize: number;
}

/** The `checks` of a figure's script. */
export const printChecks = { width: numberIn(50, 500), fontSize: numberIn(5, 24) };

const POINTS_PER_MM = 72 / 25.4;
const PADDING = 2;

export const TICK_SIZE = { major: 2.5, minor: 1.3 };

/** The room that a y axis takes, in units of the font size. */
export const Y_AXIS = 4.6;

/** The width that a figure's panels and their axes share. */
export const innerWidth = ({ width }: Print): number => Math.floor(width * POINTS_PER_MM) - 2 * PADDING;

export function theme(fontSize: number): Config {
  const text = { labelFontSize: fontSize, titleFontSize: fontSize, titleFontWeight: 'normal' } as const;
  return {
    font: 'DejaVu Sans',
    background: 'white',
    padding: PADDING,
    aria: false,
    view: { stroke: COLORS.black, strokeWidth: 0.5 },
    concat: { spacing: fontSize },
    facet: { spacing: fontSize },
    header: { ...text, labelPadding: fontSize / 2, titlePadding: fontSize / 2 },
    axis: {
      ...text,
      grid: false,
      domain: false,
      tickColor: COLORS.black,
      tickWidth: 0.5,
      tickSize: TICK_SIZE.major,
      tickRound: false,
      translate: 0,
      labelFlush: false,
      labelLimit: 0,
      maxExtent: 4000, // or the title overprints labels that are longer than 200 points
      titlePadding: fontSize / 3,
    },
    axisDiscrete: { labelOverlap: true },
    legend: {
      ...text,
      orient: 'top',
      offset: fontSize / 2,
      labelLimit: 0,
      labelOffset: fontSize / 3,
      columns: 4,
      gradientThickness: fontSize,
      symbolSize: fontSize * fontSize,
    },
    title: {
      fontSize,
      subtitleFontSize: fontSize,
      fontWeight: 'normal',
      anchor: 'start',
      frame: 'group',
      offset: fontSize / 2,
    },
    text: { fontSize },
    mark: { color: COLORS.blue },
    point: { size: SYMBOLS.dot.size, strokeWidth: SYMBOLS.ring.strokeWidth },
    circle: { size: SYMBOLS.dot.size },
    square: { size: SYMBOLS.dot.size },
    line: { strokeWidth: 1, strokeJoin: 'round' },
    range: { category: SERIES.map((name) => COLORS[name]) },
  };
}

/** Makes a figure of any Vega-Lite view: themed, captioned, and rendered at its print width. */
export function figure(print: Print, caption: string, view: object): TopLevelSpec {
  const {
    config: own = {},
    usermeta,
    ...rest
  } = view as { config?: Record<string, unknown>; usermeta?: object };
  const config: Record<string, unknown> = { ...theme(print.fontSize) };
  for (const [key, value] of Object.entries(own))
    config[key] = typeof config[key] === 'object' ? { ...config[key], ...(value as object) } : value;
  return {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    description: caption,
    usermeta: { widthMm: print.width, ...usermeta },
    config,
    ...rest,
  } as unknown as TopLevelSpec;
}
