// Vega takes a field that its rows lack for `undefined`. It then merges series, or draws nothing, without a word.
import { isObject, splitAccessPath } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import { quote } from '../../base/input/checks.ts';
import { suggest } from '../../base/input/suggest.ts';
import { withView } from './draw.ts';

type Row = Partial<Record<string, unknown>>;

/** What matters here of a view in a Vega-Lite spec. */
export interface View extends Partial<Record<'layer' | 'concat' | 'hconcat' | 'vconcat', View[]>> {
  spec?: View;
  data?: { name?: string; values?: unknown } | null;
  datasets?: Row;
  params?: Row[];
  transform?: (Row & { from?: View })[];
  encoding?: Partial<Record<string, Row | null>>;
  facet?: Row;
  repeat?: string[] | Row;
  mark?: unknown;
  width?: unknown;
}

/** A view and all within it, each with the data, the transforms and the channels that it inherits. */
export function viewsOf(own: View, parent: View = {}): View[] {
  const transform = [...((own.data ? [] : parent.transform) ?? []), ...(own.transform ?? [])];
  const encoding = { ...parent.encoding };
  // Beside a datum, an inherited field still decides which rows are drawn.
  for (const [name, channel] of Object.entries(own.encoding ?? {}))
    encoding[name] = channel?.datum === undefined ? channel : { ...encoding[name], ...channel };
  const view = { data: parent.data, repeat: parent.repeat, ...own, transform, encoding };
  const children = own.layer ?? own.concat ?? own.hconcat ?? own.vconcat ?? (own.spec && [own.spec]);
  if (!children && !own.mark) throw new Error('a view needs a "mark", or a list of views such as "layer"');
  return [view, ...(children ?? []).flatMap((child) => viewsOf(child, view))];
}

/** The fields that a channel names, also for its conditions and its order. */
function fieldsIn(channel: unknown, repeat: Row): unknown[] {
  if (typeof channel !== 'object' || channel === null) return [];
  return Object.entries(channel as Row).flatMap(([key, value]) => {
    if (key === 'repeat') return repeat[String(value)] ?? [];
    if (typeof value === 'string') return /^(field|argm(in|ax))$/.test(key) ? [value] : [];
    return fieldsIn(value, repeat);
  });
}

/** Vega itself makes the rows where they are not at hand. A filter makes no field, and might leave no row. */
async function rowsOf({ data, transform = [] }: View, { datasets, params }: View): Promise<Row[]> {
  const values = data?.values ?? datasets?.[data?.name ?? ''];
  const making = transform.filter((step) => !('filter' in step));
  if (making.length === 0 && Array.isArray(values) && values.every(isObject)) return values;
  const probe = { data, datasets, params: params?.filter(({ select }) => !select), transform: making };
  const copy = structuredClone({ ...probe, mark: 'point' }) as unknown as TopLevelSpec;
  // If this fails, so does the figure, with the cause; or else its transforms need a selection.
  return withView(copy, (view, { marks }) => view.data(marks?.[0].from?.data ?? '') as Row[]).catch(() => []);
}

function checkSource({ data }: View, { datasets = {} }: View): void {
  if (data?.name === undefined || 'values' in data || data.name in datasets) return;
  throw new Error(`there is no data set ${quote(data.name)}${suggest(data.name, Object.keys(datasets))}`);
}

const valueAt = (row: unknown, path: string[]): unknown =>
  path.reduce((inner, key) => (inner as Row | undefined)?.[key], row);

/** Refuses a field that no row has, unless there are no rows. */
export async function checkFields(spec: View): Promise<void> {
  for (const view of viewsOf(spec).filter(({ mark, facet }) => mark ?? facet)) {
    const { encoding, facet, repeat = {}, transform = [] } = view;
    for (const source of [view, ...transform.map(({ from }) => from ?? {})]) checkSource(source, spec);
    const rows = await rowsOf(view, spec);
    for (const [channel, definition] of Object.entries({ facet, ...encoding })) {
      for (const field of fieldsIn(definition, Array.isArray(repeat) ? { repeat } : repeat).map(String)) {
        if (!view.data) throw new Error(`${channel} has the field ${quote(field)}, but its view has no data`);
        // A count reads no field, and Vega-Lite adds the ranks of a sorted channel itself.
        if (rows.length === 0 || /^\*$|_sort_index$/.test(field)) continue;
        const path = transform.some(({ as }) => as === field) ? [field] : splitAccessPath(field);
        if (rows.some((row) => valueAt(row, path) !== undefined)) continue;
        const columns = new Set(
          rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== undefined)),
        );
        const remedy = columns.has(field)
          ? `. A dot or a bracket reaches into a nested value, so write ${quote(field.replace(/[.[\]]/g, '\\$&'))}`
          : '';
        throw new Error(
          `no row has the field ${quote(field)} of ${channel}; the columns are ${[...columns].join(', ')}${remedy}`,
        );
      }
    }
  }
}
