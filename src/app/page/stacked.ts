// A wide figure for a narrow screen: the same spec, with its panels one below the other.
import type { TopLevelSpec } from 'vega-lite';

interface Grid {
  concat?: unknown[];
  hconcat?: unknown[];
  columns?: number;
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
  const {
    hconcat,
    concat = hconcat,
    columns = hconcat?.length ?? 1,
    ...rest
  } = JSON.parse(saved.toString()) as Grid;
  if (!concat || Math.min(columns, concat.length) < 2) return undefined;
  const stacked = JSON.stringify({ ...rest, concat, columns: 1, usermeta: undefined }, narrowing(columns));
  const { renderFigure } = await import('../../figure/render/figure.ts');
  return renderFigure(JSON.parse(stacked) as TopLevelSpec, ['svg']).then(
    ({ svg }) => svg,
    () => undefined,
  );
}
