// Vectors and matrices as other programs write them:
//
//   MATLAB  [0 1; 1 0]      NumPy  [[0. 1.] [1. 0.]] or np.array([[0, 1], [1, 0]])      Mathematica  {{0, 1}, {1, 0}}

/** A list begins with a bracket, or with NumPy's call. */
export const LIST_OPENING = /(?:(?:np\.|numpy\.)?array\(\s*)?[[{]/;
const WHOLE_LIST = new RegExp(String.raw`^${LIST_OPENING.source}(.*)[\]}](?:,\s*dtype=[\w.]+)?\s*\)?$`, 's');

/** How much deeper in brackets a character leads. */
export const depthChange = (sign: string): number =>
  '([{'.includes(sign) ? 1 : ')]}'.includes(sign) ? -1 : 0;

/** Takes off the brackets around a whole list, but not those of "(1+2)/3, 0, sqrt(2)". */
export function unwrapped(text: string): string {
  let depth = 0;
  const closesAt = text
    .split('')
    .findIndex((sign) => (depth += '(['.includes(sign) ? 1 : ')]'.includes(sign) ? -1 : 0) === 0);
  return closesAt > 0 && closesAt === text.length - 1 ? text.slice(1, -1).trim() : text;
}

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
export function pastedRow(text: string): string[] {
  const row = inside(text.trim().replace(/\s+/g, ' '));
  const parts = split(row.replace(/[,;]$/, ''), /[,;]/);
  if (parts.length > 1) return parts;
  // NumPy pads a complex entry in its middle, as in "0. +0.5j", and always writes the point.
  if (/^(?: ?-?\d+\.[\de+-]* ?[+-] ?\d+\.[\de+-]*j)+$/.test(row)) return row.split(/(?<=j) /);
  // As in MATLAB, "1 - 2" is one entry, and "1 -2" is two.
  return filled(split(row.replace(/ ?([*/^]) ?| ([+-]) /g, '$1$2'), / /));
}

/** The rows of a matrix, each as text for `pastedRow`. */
export function pastedRows(text: string): string[] {
  const rows = inside(text.trim());
  return filled(split(rows, /^[[{]/.test(rows) ? /[\s,;]/ : /[;\n]/));
}
