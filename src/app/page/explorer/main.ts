// The page's script: it turns what the reader does into settings, and hands them to the view.
import { significant } from '../../../base/numerics/rounding.ts';
import { checkState } from '../../../paper/model/problem.ts';
import { pulseOf } from '../../../base/pulse.ts';
import { full } from '../../../lab/pulse/wording.ts';
import { pulseCsv } from '../../../lab/pulse/write.ts';
import type { Solved } from '../solution.ts';
import { hasSettings, improveLinks, isFirstVisit, readAddress, writeAddress } from './address.ts';
import { addCopyButtons, complain, element, input } from './dom.ts';
import { onFile } from './file.ts';
import { onPick } from './start.ts';
import { KEYS, MAX_ZOOM, readSettings, type Key, type Settings, type Texts } from './settings.ts';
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
  for (const id of [...KEYS, 'file', 'download', 'download-hurried']) complain(id, faults[id as Key]);
  asked = { ...view.shown, ...good };
  if (!hasSettings()) keepAddress(); // a section's link must not undo what is being solved
  const mine = asked;
  const solution = await view.update(mine);
  // A zoom beyond the deepest stops there, so that the next click on Zoom out has an effect.
  if (asked === mine && !faults.zoom) {
    asked = { ...mine, zoom: view.shown.zoom };
    texts = { ...texts, zoom: String(asked.zoom) };
  }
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
  const { given, problem } = readAddress();
  texts = { ...DEFAULT_TEXTS, ...given };
  complain('explorer', problem);
  isTouched = false;
  for (const key of FIELDS)
    input(key).value = key === 'start' ? texts.start.replace(/,\s*/g, ', ') : texts[key];
  if (hasSettings() && isFirstVisit())
    element(given.deadline && !problem ? 'hurry' : 'explore').scrollIntoView();
  void refresh();
}

/** Saves the pulse of the case in the fields, or says beside the button that there is none. */
function save(button: string, solution: Solved | undefined, suffix = ''): void {
  complain(button, solution ? '' : 'Nothing was downloaded: the case that you entered has not been solved.');
  if (!solution) return;
  const href = `data:text/csv;charset=utf-8,${encodeURIComponent(pulseCsv(pulseOf(solution), solution))}`;
  const download = `pulse-delta-${significant(solution.delta, 6)}${suffix}.csv`;
  Object.assign(document.createElement('a'), { href, download }).click();
}

async function saveHurried(): Promise<void> {
  const optimum = await refresh();
  const isRead = !readSettings(texts).faults.deadline;
  const pulse = optimum && isRead ? await view.deadline.show(optimum, asked.deadline) : undefined;
  save('download-hurried', pulse, `-by-${full(pulse?.finalTime ?? 0)}`);
}

const pickStart = (start: readonly number[]): void =>
  edit({ start: (input('start').value = start.join(', ')) });

function listenToFields(): void {
  for (const key of FIELDS) {
    input(key).addEventListener('input', () => edit({ [key]: input(key).value }, refreshSoon));
  }
  view.deadline.onSlide((deadline) =>
    edit({ deadline: (input('deadline').value = String(deadline ?? '')) }, refreshSoon),
  );
  onFile((chosen) => {
    view.choose(chosen);
    void refresh();
  });
}

function listenToButtons(): void {
  // From the zoom that was asked for, and not the one on screen: during a solve, several clicks must add up.
  const zoom = (step: number): void =>
    edit({ zoom: String(Math.min(Math.max(asked.zoom + step, 0), MAX_ZOOM)) });
  element('zoom-in').addEventListener('click', () => zoom(1));
  element('zoom-out').addEventListener('click', () => zoom(-1));
  element('download').addEventListener(
    'click',
    () => void refresh().then((found) => save('download', found)),
  );
  element('download-hurried').addEventListener('click', () => void saveHurried());
  element('mirror').addEventListener('click', () => {
    pickStart(view.shown.start.map((x) => 0 - x));
    element('deadline').focus({ preventScroll: true }); // the button is about to go
  });
  onPick(() => checkState(asked.start, 'start'), pickStart);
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

improveLinks();
addCopyButtons();
listenToFields();
listenToButtons();
listenToWidth();
window.addEventListener('hashchange', followAddress);
followAddress();
