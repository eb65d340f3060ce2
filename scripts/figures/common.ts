// What the figures' scripts share.
import type { TopLevelSpec } from 'vega-lite';
import { numberLabel, stateLabel } from '../../src/charts/notation.ts';
import type { Stroke } from '../../src/charts/panel.ts';
import type { Point } from '../../src/charts/polyline.ts';
import { COLORS, type Print } from '../../src/charts/theme.ts';
import type { Problem } from '../../src/model/problem.ts';
import type { Stage } from '../../src/pipeline/script.ts';
import type { StateRow } from '../tables.ts';

export type FigureStage<Inputs, Params = object> = Stage<Print & Params, Inputs, { figure: TopLevelSpec }>;

export const deltaLabel = (delta: number): string => `Δ = ${numberLabel(delta, 12)}`;

export const caseLabel = ({ delta, initial }: Problem): string =>
  `${deltaLabel(delta)} from ${stateLabel(initial)}`;

export const inPlane = ({ x1, x2 }: Pick<StateRow, 'x1' | 'x2'>): Point => [x1, x2];

/** The paper's three colours come first. */
const SERIES_COLORS = [
  COLORS.blue,
  COLORS.black,
  COLORS.red,
  COLORS.green,
  COLORS.orange,
  COLORS.purple,
  COLORS.sky,
];
const SERIES_DASHES = [undefined, [4, 2], [1, 1.5]];

export const MAX_SERIES = SERIES_COLORS.length * SERIES_DASHES.length;

export const seriesStroke = (index: number): Stroke => ({
  color: SERIES_COLORS[index % SERIES_COLORS.length],
  dash: SERIES_DASHES[Math.floor(index / SERIES_COLORS.length)],
});

/** The index of the row at which the control switches for the n-th time, or of the last switching if there are fewer. */
export function switchingIndex(rows: { control: number }[], n: number): number {
  const indices = rows.flatMap(({ control }, i) => (i > 0 && control !== rows[i - 1].control ? [i] : []));
  return indices.at(Math.min(n, indices.length) - 1) ?? 0;
}
