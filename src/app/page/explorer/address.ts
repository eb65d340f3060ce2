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

/** Without a script a figure's link leads to its file's row. With one it downloads, and no link disturbs the settings. */
export function improveLinks(): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[href^="#"]')) {
    const target = document.getElementById(link.hash.slice(1));
    if (!target) continue;
    if (target instanceof HTMLAnchorElement) {
      Object.assign(link, { href: target.href, download: target.download });
      continue;
    }
    link.addEventListener('click', (event) => {
      if (!hasSettings()) return;
      event.preventDefault();
      history.pushState(VISITED, '', location.href); // so that Back returns to the present place
      target.tabIndex = -1;
      target.focus({ preventScroll: true });
      target.scrollIntoView();
    });
  }
}
