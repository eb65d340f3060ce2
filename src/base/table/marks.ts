// Decimal points and decimal commas. Each is someone else's mark for thousands.
import { excerpt, fault } from '../input/text.ts';

export interface Cell {
  line: number;
  text: string;
}

/** "1,250" is 1.25 to some writers, and 1250 to others. */
export const mayMarkThousands = (cell: string): boolean => /^[+\-−]?[1-9]\d{0,2},\d{3}$/.test(cell);

/** The first of some numbers that has a point, the first with a comma, and whether any comma must be decimal. */
export interface Marks {
  point?: Cell;
  comma?: Cell;
  hasDecimalComma?: boolean;
}

export function noteMark(marks: Marks, text: string, line: number): void {
  if (text.includes('.')) marks.point ??= { line, text };
  else if (text.includes(',')) {
    marks.comma ??= { line, text };
    marks.hasDecimalComma ||= !mayMarkThousands(text);
  }
}

/** Refuses columns that mix the two marks. The warning is for commas that may all mark thousands. */
export function checkMarks(columns: readonly Marks[]): string[] {
  const point = columns.find((column) => column.point)?.point;
  const comma = columns.find((column) => column.comma)?.comma;
  if (!comma) return [];
  if (point) {
    fault(
      `${excerpt(comma.text)} has a comma, but ${excerpt(point.text)} on line ${point.line} has a point; ` +
        'use one decimal mark, and none for thousands',
      comma.line,
    );
  }
  if (columns.some(({ hasDecimalComma }) => hasDecimalComma)) return [];
  return [
    `line ${comma.line}: ${excerpt(comma.text)} is read as ${comma.text.replace(',', '.')}; ` +
      'if the comma marks thousands, take it out',
  ];
}
