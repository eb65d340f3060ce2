// A wide figure for a narrow screen: the same spec, with its panels one below the other.
import type { TopLevelSpec } from 'vega-lite';

interface Grid {
  concat?: unknown[];
  hconcat?: unknown[];
  vconcat?: Grid[];
  columns?: number;
  width?: number;
}

/** Legends share out their entries over fewer columns too. */
const narrowing =
  (factor: number) =>
  (key: string, value: Grid | null): unknown =>
    key === 'legend' && value?.columns
      ? { ...value, columns: Math.max(1, Math.floor(value.columns / factor)) }
      : value;

/** Nothing if the figure is no row or grid of panels, or if the renderer refuses the stack, as for its height. */
export async function stackedSvg(saved: Buffer): Promise<Uint8Array | undefined> {
  const spec = JSON.parse(saved.toString()) as Grid;
  // Panels that span the grid may stand below it. They shrink to the width of one column.
  const [grid, ...below] = spec.vconcat ?? [spec];
  const { hconcat, concat = hconcat, columns = hconcat?.length ?? 1 } = grid;
  if (!concat || Math.min(columns, concat.length) < 2) return undefined;
  const panels = [...concat, ...below.map((one) => ({ ...one, width: one.width && one.width / columns }))];
  const layout = { concat: panels, columns: 1, hconcat: undefined, vconcat: undefined, usermeta: undefined };
  const stacked = JSON.stringify({ ...spec, ...layout }, narrowing(columns));
  const { renderFigure } = await import('../../figure/render/figure.ts');
  return renderFigure(JSON.parse(stacked) as TopLevelSpec, ['svg']).then(
    ({ svg }) => svg,
    () => undefined,
  );
}
