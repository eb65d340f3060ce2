// Writing to the page. Markup comes only from Vega and from our templates, and both escape their values.
import type { TopLevelSpec } from 'vega-lite';
import type { Print } from '../../../figure/charts/theme.ts';
import { drawSvg } from '../../../figure/render/draw.ts';
import type { Html } from '../../../base/html.ts';
import { whole } from '../prose.ts';

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

export const input = (id: string): HTMLInputElement => element(id) as HTMLInputElement;

/** Puts a message beside a field, or takes it away. */
export function complain(id: string, message = ''): void {
  element(`${id}-problem`).textContent = whole(message);
  element(id).setAttribute('aria-invalid', String(message !== ''));
}

const MM_PER_POINT = 25.4 / 72;
const FONT_SIZE = 12;
const NARROWEST = 240;

/** A chart for this element, at one point to the pixel. */
export const printFor = (id: string): Print => ({
  width: Math.max(NARROWEST, element(id).clientWidth) * MM_PER_POINT,
  fontSize: FONT_SIZE,
});

export async function draw(id: string, spec?: TopLevelSpec): Promise<void> {
  const config = { ...spec?.config, font: getComputedStyle(document.body).fontFamily };
  element(id).innerHTML = spec ? await drawSvg({ ...spec, config }) : '';
}

export function fill(id: string, content?: Html): void {
  element(id).innerHTML = content?.source ?? '';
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
