// Unrolls the loops over a block's coordinates. They are too short for a processor to run well, and their length is
// known only with the system. So each inner formula is written out as JavaScript for that size, without the terms that
// are zero, and is then several times faster. Only sizes and indices go into the text, never a user's numbers or names.

/** A list of indices, or the length of one that counts from 0. */
type Indices = number | readonly number[];

export const listOf = (indices: Indices): readonly number[] =>
  typeof indices === 'number' ? Array.from({ length: indices }, (_, i) => i) : indices;

/** A statement for each index. */
export const each = (indices: Indices, statement: (i: number) => string): string =>
  listOf(indices).map(statement).join('\n');

/** The sum of a term for each index. A term that is `false` is left out. */
export const sum = (indices: Indices, term: (i: number) => string | false): string =>
  `(${listOf(indices).map(term).filter(Boolean).join(' + ') || 0})`;

/** `write` gives the text of an expression for a shape. It is compiled once for each shape, so that it stays warm. */
export function compiler<Shape>(write: (shape: Shape) => string): (shape: Shape) => unknown {
  const known = new Map<string, unknown>();
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const compile = (text: string) => (new Function(`'use strict'; return ${text}`) as () => unknown)();
  return (shape) => {
    const key = JSON.stringify(shape);
    if (!known.has(key)) known.set(key, compile(write(shape)));
    return known.get(key);
  };
}
