// What the script adds to the page's links and citations.
import { hasSettings, markPlace } from './address.ts';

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
      markPlace();
      target.tabIndex = -1;
      target.focus({ preventScroll: true });
      target.scrollIntoView();
    });
  }
}

/** Resolves to what the button should then say. */
async function copy(citation: Element): Promise<string> {
  try {
    await navigator.clipboard.writeText(citation.textContent);
    return 'Copied';
  } catch {
    getSelection()?.selectAllChildren(citation);
    return 'Selected: copy it with your keyboard';
  }
}

export function addCopyButtons(): void {
  for (const citation of document.querySelectorAll('.citation')) {
    const button = Object.assign(document.createElement('button'), { type: 'button', ariaLive: 'polite' });
    const say = (text = 'Copy the citation'): void => void (button.textContent = text);
    button.addEventListener('click', () => void copy(citation).then(say));
    button.addEventListener('blur', () => say());
    say();
    citation.after(button);
  }
}
