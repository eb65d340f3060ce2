// The stage behind `script: ./plot.vl.json`. The spec's named data sets are the stage's inputs.
import { figure, printChecks, type Print } from '../figure/charts/theme.ts';
import type { Checks, Stage } from './script.ts';

/** One column of a journal. */
const COLUMN: Print = { width: 86, fontSize: 8 };

export const checks: Checks<Print> = {
  width: (value, name) => printChecks.width(value ?? COLUMN.width, name),
  fontSize: (value, name) => printChecks.fontSize(value ?? COLUMN.fontSize, name),
};

/** Several tables become one. Where they come by path, each row names its own in the field `file`. */
function dataSet(input: unknown): unknown {
  if (Array.isArray(input)) return input.flat();
  const tables = Object.entries(input ?? {});
  if (!tables.every(([path, rows]) => /\.(csv|json)$/i.test(path) && typeof rows === 'object')) return input;
  return tables.flatMap(([file, rows]) => [rows].flat().map((row: object) => ({ file, ...row })));
}

export const stageOf =
  (spec: { description?: string; datasets?: object }): Stage<Partial<Print>> =>
  ({ params, inputs }) => {
    const given = Object.entries(inputs).map(([name, input]) => [name, dataSet(input)] as const);
    // Through JSON, a NaN becomes null, which is a gap in the drawing.
    const datasets: unknown = JSON.parse(JSON.stringify({ ...spec.datasets, ...Object.fromEntries(given) }));
    return { figure: figure({ ...COLUMN, ...params }, spec.description ?? '', { ...spec, datasets }) };
  };
