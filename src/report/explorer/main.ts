// The page's script: it turns what the reader does into settings, and settings into pictures.
import type { Solution } from '../../indirect/solve.ts';
import { checkState } from '../../model/problem.ts';
import { messageOf } from '../../input/error.ts';
import { pulseOf } from '../../pulse/pulse.ts';
import { pulseCsv } from '../../pulse/write.ts';
import { showCheck, showControl, showDirect, showOptimum } from './cards.ts';
import { deepestZoom } from './charts.ts';
import { complain, element, input, offerDownload } from './dom.ts';
import { onPick } from './hemisphere.ts';
import { improveLinks } from './links.ts';
import { KEYS, fragmentOf, readSetting, type Key, type Settings } from './settings.ts';

/** A pause in typing this long counts as done. */
const TYPING_MS = 250;

const FIELDS = KEYS.filter((key) => key !== 'zoom');
const DEFAULT_TEXTS: Record<string, string> = {
  ...Object.fromEntries(FIELDS.map((key) => [key, input(key).value])),
  zoom: '1',
};

/** The last good value of each setting. */
const settings = Object.assign({}, ...KEYS.map((key) => readSetting(key, DEFAULT_TEXTS[key]))) as Settings;
let solution: Solution | undefined;
let file: File | undefined;
/** Until the reader changes something, the address stays as it was opened. */
let isTouched = false;

/** Whether the text is good. If not, a message says why, and the setting stays. */
function take(key: Key, text: string): boolean {
  try {
    Object.assign(settings, readSetting(key, text));
    complain(key);
    return true;
  } catch (error) {
    complain(key, messageOf(error));
    return false;
  }
}

async function refresh(changed: Key | 'file'): Promise<void> {
  const isProblem = changed === 'delta' || changed === 'start';
  if (isProblem) {
    for (const key of ['start', 'steps'] as const) take(key, input(key).value); // an earlier refusal may no longer hold
    const started = performance.now();
    const found = await showOptimum(settings);
    if (!found) return;
    solution = found;
    settings.zoom = await showControl(solution, settings.zoom);
    performance.measure('update', { start: started });
  }
  if (changed === 'zoom' && solution) await showControl(solution, settings.zoom);
  if (isTouched) history.replaceState(null, '', fragmentOf(settings));
  const isDirect = changed === 'steps' || changed === 'scheme';
  if (solution && (isProblem || isDirect)) void showDirect(solution, settings);
  if (file && !isDirect && changed !== 'zoom') void showCheck(file, settings);
}

function change(key: Key, text: string): void {
  isTouched = true;
  if (take(key, text)) void refresh(key);
}

function followAddress(): void {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const key of KEYS) {
    const text = given.get(key) ?? DEFAULT_TEXTS[key];
    // A bad text stays in its field, beside the message. A menu cannot show it.
    const isShown = take(key, text) ? key !== 'zoom' : element(key) instanceof HTMLInputElement;
    if (isShown) input(key).value = key === 'start' ? text.replace(/,\s*/g, ', ') : text;
  }
  if (location.hash.includes('=')) element('explore').scrollIntoView();
  void refresh('delta');
}

function choose(chosen: File | undefined): void {
  file = chosen ?? file;
  if (chosen) void refresh('file');
}

function listenToFields(): void {
  for (const key of FIELDS) {
    let timer: number | undefined;
    const commit = (): void => {
      if (timer === undefined) return;
      window.clearTimeout(timer);
      timer = undefined;
      change(key, input(key).value);
    };
    input(key).addEventListener('input', () => {
      window.clearTimeout(timer);
      timer = window.setTimeout(commit, TYPING_MS);
    });
    input(key).addEventListener('change', commit);
  }
}

function listenToButtons(): void {
  for (const [id, step] of [
    ['zoom-in', 1],
    ['zoom-out', -1],
  ] as const) {
    element(id).addEventListener('click', () => {
      const zoom = settings.zoom + step;
      if (solution && zoom >= 0 && zoom <= deepestZoom(solution)) change('zoom', String(zoom));
    });
  }
  element('download').addEventListener('click', () => {
    if (solution) offerDownload(`pulse-delta-${solution.delta}.csv`, pulseCsv(pulseOf(solution), solution));
  });
  onPick(
    () => checkState(settings.start, 'start'),
    (start) => change('start', (input('start').value = start.join(', '))),
  );
}

function listenToFiles(): void {
  input('file').addEventListener('change', () => choose(input('file').files?.[0]));
  document.addEventListener('dragover', (event) => event.preventDefault());
  document.addEventListener('drop', (event) => {
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    event.preventDefault();
    input('file').files = files;
    element('check').scrollIntoView();
    choose(files[0]);
  });
}

/** The charts are drawn for the width that they have. */
function listenToWidth(): void {
  let [width, timer] = [window.innerWidth, 0];
  window.addEventListener('resize', () => {
    if (window.innerWidth === width) return;
    width = window.innerWidth;
    window.clearTimeout(timer);
    timer = window.setTimeout(() => void refresh('delta'), TYPING_MS);
  });
}

element('needs-script').hidden = true;
element('explorer').hidden = false;
improveLinks();
listenToFields();
listenToButtons();
listenToFiles();
listenToWidth();
window.addEventListener('hashchange', followAddress);
followAddress();
