/** The fewest edits between two names. No library may do this: stages are bundled from here, in installs that lack it. */
function distance(one: string, other: string): number {
  let row = Array.from({ length: other.length + 1 }, (_, k) => k);
  for (let i = 0; i < one.length; i++) {
    const next = [i + 1];
    for (let k = 0; k < other.length; k++)
      next.push(Math.min(next[k] + 1, row[k + 1] + 1, row[k] + (one[i] === other[k] ? 0 : 1)));
    row = next;
  }
  return row[other.length];
}

const MOST_EDITS = 4;

/** The known name that `name` most likely misspells. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const candidates = [...known].filter(
    (candidate) => Math.abs(candidate.length - name.length) <= MOST_EDITS || candidate.endsWith(`.${name}`),
  );
  if (candidates.length === 0) return undefined;
  const gap = (candidate: string): number =>
    candidate.endsWith(`.${name}`) ? 1 : distance(name.toLowerCase(), candidate.toLowerCase());
  const best = candidates.reduce((a, b) => (gap(b) < gap(a) ? b : a));
  return gap(best) <= Math.min(MOST_EDITS, Math.max(2, name.length / 3)) ? best : undefined;
}

const MOST_LISTED = 12;

/** How a message about an unknown name ends: with a guess, or else with the choices if they are few. */
export function suggest(name: string, known: Iterable<string>): string {
  const candidates = [...known];
  const guess = nearest(name, candidates);
  if (guess !== undefined) return `; did you mean "${guess}"?`;
  return candidates.length > 0 && candidates.length <= MOST_LISTED ? `; known: ${candidates.join(', ')}` : '';
}
