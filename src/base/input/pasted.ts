// Vectors and matrices as other programs write them:
//
//   MATLAB  [0 1; 1 0]      NumPy  [[0. 1.] [1. 0.]] or np.array([[0, 1], [1, 0]])      Mathematica  {{0, 1}, {1, 0}}

/** A list begins with a bracket, or with NumPy's call. */
export const LIST_OPENING = /(?:(?:np\.|numpy\.)?array\(\s*)?[[{]/;
const WHOLE_LIST = new RegExp(String.raw`^${LIST_OPENING.source}(.*)[\]}](?:,\s*dtype=[\w.]+)?\s*\)?$`, 's');

/** How much deeper in brackets a character leads. */
export const depthChange = (sign: string): number =>
  '([{'.includes(sign) ? 1 : ')]}'.includes(sign) ? -1 : 0;

/** The parts between the separators that stand outside all brackets. */
function split(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const sign of text) {
    depth += depthChange(sign);
    if (depth === 0 && separator.test(sign)) parts.push('');
    else parts[parts.length - 1] += sign;
  }
  return parts.map((part) => part.trim());
}

const filled = (parts: string[]): string[] => parts.filter((part) => part !== '');

const inside = (list: string): string => WHOLE_LIST.exec(list)?.[1].trim() ?? list;

/** The entries of one row, as text. An empty place between commas is kept, so that the caller can refuse it. */
function pastedRow(text: string): string[] {
  const row = inside(text.trim().replace(/\s+/g, ' '));
  const parts = split(row.replace(/[,;]$/, ''), /[,;]/);
  if (parts.length > 1) return parts;
  // NumPy pads a complex entry in its middle, as in "0. +0.5j", and always writes the point.
  if (/^(?: ?-?\d+\.[\de+-]* ?[+-] ?\d+\.[\de+-]*j)+$/.test(row)) return row.split(/(?<=j) /);
  // As in MATLAB, "1 - 2" is one entry, and "1 -2" is two.
  return filled(split(row.replace(/ ?([*/^]) ?| ([+-]) /g, '$1$2'), / /));
}

/** The text of a pasted list. YAML takes MATLAB's `[0 1; 1 0]` for a list of one text, and cuts `[0, 1; 1, 0]` at its commas. */
function pastedText(value: unknown): string | undefined {
  if (typeof value === 'string') return value.trim().search(LIST_OPENING) === 0 ? value : undefined;
  if (!Array.isArray(value) || value.some((item) => typeof item === 'object')) return undefined;
  const isCut = value.some((item) => typeof item === 'string' && (value.length === 1 || item.includes(';')));
  return isCut ? `[${value.join()}]` : undefined;
}

/** A pasted vector as a list. Anything else is returned as it is, for the caller to check. */
export function asVector(value: unknown): unknown {
  const text = pastedText(value);
  return text === undefined ? value : pastedRow(text);
}

/** The same for a matrix, of which the whole or each row may be pasted. */
export function asMatrix(value: unknown): unknown {
  const text = inside(pastedText(value)?.trim() ?? '');
  const rows = text ? filled(split(text, /^[[{]/.test(text) ? /[\s,;]/ : /[;\n]/)) : value;
  return Array.isArray(rows)
    ? rows.map((row) => (typeof row === 'string' ? pastedRow(row) : asVector(row)))
    : rows;
}

/** The three coordinates of a point, as text. Spaces separate them only where commas do not, because an expression may hold some. */
export function coordinatesOf(text: string): string[] | undefined {
  const whole = text.trim();
  const isWrapped = /^[([]/.test(whole) && split(whole, /[\s,;]/).length === 1;
  const list = isWrapped ? whole.slice(1, -1) : whole;
  return [split(list, /[,;]/), list.trim().split(/\s*[,;]\s*|\s+/)].find(({ length }) => length === 3);
}
