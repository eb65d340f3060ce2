import { element } from './dom.ts';

/** Without a script a figure's link leads to its file's row. With one it downloads, and no link disturbs the settings. */
export function improveLinks(): void {
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[href^="#"]')) {
    const target = element(link.hash.slice(1));
    if (target instanceof HTMLAnchorElement) {
      Object.assign(link, { href: target.href, download: target.download });
      continue;
    }
    link.addEventListener('click', (event) => {
      event.preventDefault();
      target.tabIndex = -1;
      target.focus({ preventScroll: true });
      target.scrollIntoView();
    });
  }
}
