// The page's address holds the view on screen, and each entry of the history its place in the page.
import { suggest } from '../../../base/input/suggest.ts';
import { excerpt } from '../../../base/input/text.ts';
import { KEYS, type Key, type Settings, type Texts } from './settings.ts';

export const hasSettings = (): boolean => location.hash.includes('=');

/** A key may be written as the command's flag is, such as `from` or `final-time`, and in any letter case. */
function keyOf(name: string): Key | undefined {
  const plain = name.replaceAll('-', '').toLowerCase();
  return ['from', 'initial'].includes(plain) ? 'start' : KEYS.find((key) => key.toLowerCase() === plain);
}

/** The texts that the address gives, and a message about any key that is not read. */
export function readAddress(): { given: Partial<Texts>; problem: string } {
  const [given, problems]: [Partial<Texts>, string[]] = [{}, []];
  // A plus belongs to an expression here, and does not stand for a space.
  for (const [name, text] of new URLSearchParams(
    hasSettings() ? location.hash.slice(1).replaceAll('+', '%2B') : '',
  )) {
    const key = keyOf(name);
    if (key) given[key] = key === 'scheme' || key === 'samples' ? text.toLowerCase() : text;
    else problems.push(`The address has an unknown key ${excerpt(name)}${suggest(name, KEYS)}`);
  }
  return { given, problem: problems.join(' ') };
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
