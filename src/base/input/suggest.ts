import leven from 'leven';

const MOST_EDITS = 4;
const MOST_LISTED = 12;

/** The known name that `name` most likely misspells. To leave out what comes before a dot is one edit. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const allowed = Math.min(MOST_EDITS, Math.max(2, name.length / 3));
  const edits = (candidate: string): number =>
    candidate.endsWith(`.${name}`)
      ? 1
      : leven(name.toLowerCase(), candidate.toLowerCase(), { maxDistance: MOST_EDITS + 1 });
  return [...known].filter((candidate) => edits(candidate) <= allowed).sort((a, b) => edits(a) - edits(b))[0];
}

/** How a message about an unknown name ends: with a guess, or else with the choices if they are few. */
export function suggest(name: string, known: Iterable<string>): string {
  const candidates = [...known];
  const guess = nearest(name, candidates);
  if (guess !== undefined) return `; did you mean "${guess}"?`;
  return candidates.length > 0 && candidates.length <= MOST_LISTED ? `; known: ${candidates.join(', ')}` : '';
}
