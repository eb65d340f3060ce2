// The page's address holds the view on screen, and each entry of the history its place in the page.
import { KEYS, type Settings, type Texts } from './settings.ts';

export const hasSettings = (): boolean => location.hash.includes('=');

export function readAddress(defaults: Texts): Texts {
  // A plus belongs to an expression here, and does not stand for a space.
  const given = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B'));
  return Object.fromEntries(KEYS.map((key) => [key, given.get(key) ?? defaults[key]])) as Texts;
}

/** The state of an entry that the reader has been at. On a return to it, the browser itself finds their place. */
const VISITED = 'visited';

export const isFirstVisit = (): boolean => history.state !== VISITED;

export function writeAddress(view: Settings): void {
  const pairs = KEYS.flatMap((key) =>
    view[key] === undefined ? [] : `${key}=${String(view[key]).replaceAll('+', '')}`,
  );
  const hash = `#${pairs.join('&')}`;
  if (hash !== location.hash || isFirstVisit()) history.replaceState(VISITED, '', hash);
}

/** A new entry for the same view, so that Back returns to the present place. */
export const markPlace = (): void => history.pushState(VISITED, '', location.href);
