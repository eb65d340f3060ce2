const isLeaf = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** Longer objects are spread over several lines, unless they are the rows of a table. */
const LINE_LENGTH = 100;

function format(value: unknown, indent: string, isRow: boolean): string {
  if (isLeaf(value)) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const entries = Object.entries(value as object);
  const inner = `${indent}  `;
  const items = entries.map(([key, item]) =>
    isList ? format(item, inner, true) : `${JSON.stringify(key)}: ${format(item, inner, false)}`,
  );
  const [open, close] = isList ? '[]' : '{}';
  const line = items.join(', ');
  const isFlat = entries.every(([, item]) => isLeaf(item));
  const fits = indent !== '' && line.length <= LINE_LENGTH && !line.includes('\n');
  if (items.length === 0 || (isFlat && isRow) || (fits && (isFlat || !isList))) return open + line + close;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** JSON for review: indented, with each row of a table on one line. The value must be plain data. */
export const formatJson = (value: unknown): string => `${format(value, '', false)}\n`;
