// A result as a LaTeX macro, so that a paper quotes it without anybody retyping it.
import { formatNumber } from '../format.ts';
import { integerIn, quote } from '../input/checks.ts';
import { InputError } from '../input/error.ts';
import { latexMath, latexText, unknownIn } from './text.ts';

/** Enough for a sentence. The data files have all the digits. */
export const TEXT_DIGITS = 7;
const MOST_DIGITS = 17;

/** For math mode. A number of `digits` keeps trailing zeros, because they are significant. An exact zero has none. */
export function latexNumber(value: number, digits?: number): string {
  const style = { notation: 'latex', keepsZeros: digits !== undefined && value !== 0 } as const;
  // With fewer digits than places before the point, a number such as 1.2e+3 needs a power too.
  return formatNumber(value, digits ?? TEXT_DIGITS, style).replace(/e\+(\d+)$/, '\\times10^{$1}');
}

/** A number, a point's coordinates, plain text, or a formula that is LaTeX already. */
export type MacroValue = number | readonly number[] | string | { math: string };

export interface MacroOptions {
  /** Exactly this many significant digits. Without it a number has up to seven. */
  digits?: number;
  /** For a comment after the macro. */
  meaning?: string;
}

function mathOf(name: string, value: unknown, digits: number | undefined): string {
  if (Array.isArray(value)) return `(${value.map((item) => mathOf(name, item, digits)).join(',')})`;
  if (Number.isFinite(value)) return latexNumber(value as number, digits);
  const { math } = Object(value) as { math?: unknown };
  if (typeof math === 'string') return latexMath(math);
  throw new InputError(
    `the macro \\${name} needs a finite number, a list of them, a text or { math }, but has ${quote(value)}`,
  );
}

/** One line, with its end, that defines `\name`. A number or a formula works both in text and in math. */
export function latexMacro(name: string, value: MacroValue, { digits, meaning }: MacroOptions = {}): string {
  if (typeof name !== 'string' || !/^(?!end)[a-zA-Z]+$/.test(name)) {
    throw new InputError(
      `a macro's name must be letters from a to Z alone, and may not start with "end", but is ${quote(name)}`,
    );
  }
  if (digits !== undefined) integerIn(1, MOST_DIGITS)(digits, `the digits of the macro \\${name}`);
  const body = typeof value === 'string' ? latexText(value) : `\\ensuremath{${mathOf(name, value, digits)}}`;
  const unknown = typeof value === 'string' && unknownIn(body);
  if (unknown)
    throw new InputError(
      `the macro \\${name} holds ${unknown}, which pdfLaTeX cannot print. Write that in LaTeX, as { math: '…' }`,
    );
  const comment = meaning ? `% ${meaning.replace(/[\s\p{Cc}]+/gu, ' ')}` : '';
  return `\\newcommand{\\${name}}{${body}}${comment}\n`;
}
