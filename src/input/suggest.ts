import { distance } from 'fastest-levenshtein';

/** The known name that `name` most likely misspells. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const candidates = [...known];
  if (candidates.length === 0) return undefined;
  const gap = (candidate: string): number =>
    candidate.endsWith(`.${name}`) ? 1 : distance(name.toLowerCase(), candidate.toLowerCase());
  const best = candidates.reduce((a, b) => (gap(b) < gap(a) ? b : a));
  return gap(best) <= Math.min(4, Math.max(2, name.length / 3)) ? best : undefined;
}

const MOST_LISTED = 12;

/** How a message about an unknown name ends: with a guess, or else with the choices if they are few. */
export function suggest(name: string, known: Iterable<string>): string {
  const candidates = [...known];
  const guess = nearest(name, candidates);
  if (guess !== undefined) return `; did you mean "${guess}"?`;
  return candidates.length > 0 && candidates.length <= MOST_LISTED ? `; known: ${candidates.join(', ')}` : '';
}
