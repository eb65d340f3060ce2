// Numbers as a journal prints them.
import { formatNumber } from '../../base/format.ts';

export const numberLabel = (value: number, digits = 6): string =>
  formatNumber(value, digits, { notation: 'print' });

export const stateLabel = (state: readonly number[]): string =>
  `(${state.map((x) => numberLabel(x, 3)).join(', ')})`;
