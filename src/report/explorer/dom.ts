// Writing to the page. Only Vega's own SVG goes in as markup: everything else is set as text.
import type { TopLevelSpec } from 'vega-lite';
import type { Print } from '../../charts/theme.ts';
import { drawSvg } from '../../render/draw.ts';
import type { Answer } from './jobs.ts';

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found;
}

export const input = (id: string): HTMLInputElement => element(id) as HTMLInputElement;

/** The command's messages name its flags. These are the page's words for them. */
const WORDS: Record<string, string> = {
  '--final-time': 'the final time',
  '--samples': 'the reading',
  '--decay': 'γ',
  '--bound': 'the bound',
  '--delta': 'Δ',
  '--from': 'the start',
  'assumed by default': 'assumed, as set on this page',
  ' t_f': '',
};

const reworded = (text: string): string =>
  text.replace(new RegExp(Object.keys(WORDS).join('|'), 'g'), (word) => WORDS[word]);

/** Puts a message beside a field, or takes it away. */
export function complain(id: string, message = ''): void {
  element(`${id}-problem`).textContent = reworded(message);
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

export async function draw(id: string, spec: TopLevelSpec): Promise<void> {
  const config = { ...spec.config, font: getComputedStyle(document.body).fontFamily };
  element(id).innerHTML = await drawSvg({ ...spec, config });
}

export function showFacts(card: string, { facts, notes }: Answer): void {
  const cell = (tag: string, text: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent: reworded(text) });
  element(`${card}-facts`).replaceChildren(
    ...facts.flatMap(([name, text]) => [cell('dt', name), cell('dd', text)]),
  );
  element(`${card}-notes`).textContent = reworded(notes.join('\n'));
}

export const setBusy = (card: string, busy: boolean): void =>
  element(card).setAttribute('aria-busy', String(busy));

export function offerDownload(name: string, text: string): void {
  const href = `data:text/csv;charset=utf-8,${encodeURIComponent(text)}`;
  Object.assign(document.createElement('a'), { href, download: name }).click();
}
