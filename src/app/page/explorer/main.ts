// The page's script: it turns what the reader does into settings, and hands them to the view.
import { checkState } from '../../../paper/model/problem.ts';
import { pulseOf } from '../../../lab/pulse/pulse.ts';
import { pulseCsv } from '../../../lab/pulse/write.ts';
import type { Solved } from '../solution.ts';
import { hasSettings, isFirstVisit, readAddress, writeAddress } from './address.ts';
import { complain, element, input, offerDownload } from './dom.ts';
import { onFile } from './file.ts';
import { onPick } from './hemisphere.ts';
import { addCopyButtons, improveLinks } from './links.ts';
import { KEYS, readSettings, type Settings, type Texts } from './settings.ts';
import { View } from './view.ts';

/** A pause in typing this long counts as done. */
const TYPING_MS = 250;

const FIELDS = KEYS.filter((key) => key !== 'zoom');
const DEFAULT_TEXTS = {
  ...Object.fromEntries(FIELDS.map((key) => [key, input(key).value])),
  zoom: '1',
} as Texts;
const DEFAULTS = readSettings(DEFAULT_TEXTS).good as Settings;

const view = new View(DEFAULTS);
let texts = DEFAULT_TEXTS;
/** A setting whose text is bad stays as it is shown. */
let asked = DEFAULTS;
let timer: number | undefined;
/** Until the reader changes something, an address without settings stays as it was opened. */
let isTouched = false;

function keepAddress(): void {
  if (isTouched || hasSettings()) writeAddress(view.shown);
}

/** Resolves to the solution of the case in the fields, if there is one. */
async function refresh(): Promise<Solved | undefined> {
  window.clearTimeout(timer);
  const { good, faults } = readSettings(texts);
  for (const key of KEYS) complain(key, faults[key]);
  element('download-problem').textContent = '';
  asked = { ...view.shown, ...good };
  if (!hasSettings()) keepAddress(); // a section's link must not undo what is being solved
  const solution = await view.update(asked);
  keepAddress();
  return (faults.delta ?? faults.bound ?? faults.start) ? undefined : solution;
}

function refreshSoon(): void {
  window.clearTimeout(timer);
  timer = window.setTimeout(() => void refresh(), TYPING_MS);
}

function edit(changes: Partial<Texts>, then: () => unknown = refresh): void {
  texts = { ...texts, ...changes };
  isTouched = true;
  then();
}

function followAddress(): void {
  texts = readAddress(DEFAULT_TEXTS);
  isTouched = false;
  for (const key of FIELDS)
    input(key).value = key === 'start' ? texts.start.replace(/,\s*/g, ', ') : texts[key];
  if (hasSettings() && isFirstVisit()) element('explore').scrollIntoView();
  void refresh();
}

async function download(): Promise<void> {
  const solution = await refresh();
  if (solution) offerDownload(`pulse-delta-${solution.delta}.csv`, pulseCsv(pulseOf(solution), solution));
  else
    element('download-problem').textContent =
      'Nothing was downloaded: the case that you entered has not been solved.';
}

function listenToFields(): void {
  for (const key of FIELDS) {
    input(key).addEventListener('input', () => edit({ [key]: input(key).value }, refreshSoon));
  }
  onFile((chosen) => {
    view.choose(chosen);
    void refresh();
  });
}

function listenToButtons(): void {
  for (const [id, step] of [
    ['zoom-in', 1],
    ['zoom-out', -1],
  ] as const) {
    element(id).addEventListener('click', () => {
      if (element(id).ariaDisabled !== 'true') edit({ zoom: String(view.shown.zoom + step) });
    });
  }
  element('download').addEventListener('click', () => void download());
  onPick(
    () => checkState(asked.start, 'start'),
    (start) => edit({ start: (input('start').value = start.join(', ')) }),
  );
}

/** The charts are drawn for the width that they have. */
function listenToWidth(): void {
  let width = window.innerWidth;
  window.addEventListener('resize', () => {
    if (window.innerWidth === width) return;
    width = window.innerWidth;
    refreshSoon();
  });
}

element('needs-script').hidden = true;
element('explorer').hidden = false;
improveLinks();
addCopyButtons();
listenToFields();
listenToButtons();
listenToWidth();
window.addEventListener('hashchange', followAddress);
followAddress();
