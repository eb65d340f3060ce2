// The explorer's three cards. Each keeps its last good picture until it has a new one.
import { numberLabel } from '../../charts/notation.ts';
import type { Solution } from '../../indirect/solve.ts';
import { controlChart, deepestZoom, spanOf, zoomChart } from './charts.ts';
import { complain, draw, element, printFor, setBusy, showFacts } from './dom.ts';
import type { JobName, Request, Result } from './jobs.ts';
import { Lane } from './lane.ts';
import type { Settings } from './settings.ts';

const lanes: { [Name in JobName]: Lane<Name> } = {
  optimum: new Lane('optimum'),
  direct: new Lane('direct'),
  check: new Lane('check'),
};

/** A refusal goes beside `field`. Resolves to nothing then, and also if a newer request has come. */
async function solve<Name extends JobName>(
  card: Name,
  request: Request<Name>,
  field: string,
): Promise<Result<Name> | undefined> {
  setBusy(card, true);
  const reply = await lanes[card].ask(request);
  if (!reply) return undefined;
  setBusy(card, false);
  if ('problem' in reply) {
    complain(field, reply.problem);
    return undefined;
  }
  showFacts(card, reply.result);
  return reply.result;
}

export async function showOptimum({ delta, start }: Settings): Promise<Solution | undefined> {
  const result = await solve(
    'optimum',
    { problem: { delta, initial: start }, print: printFor('hemisphere') },
    'start',
  );
  if (result) await draw('hemisphere', result.chart);
  return result?.solution;
}

/** Returns the zoom that it shows, which may be less than was asked. */
export async function showControl(solution: Solution, asked: number): Promise<number> {
  const deepest = deepestZoom(solution);
  const zoom = Math.min(asked, deepest);
  element('zoom').textContent =
    `Zoom ${zoom} of ${deepest}: time to go up to ${numberLabel(spanOf(solution, zoom), 3)}`;
  element('zoom-in').setAttribute('aria-disabled', String(zoom === deepest));
  element('zoom-out').setAttribute('aria-disabled', String(zoom === 0));
  const print = printFor('control-chart');
  await draw('control-chart', controlChart(solution, zoom, print));
  await draw('zoom-chart', zoomChart(solution, zoom, print));
  return zoom;
}

export async function showDirect(solution: Solution, { steps, scheme }: Settings): Promise<void> {
  const result = await solve('direct', { solution, steps, scheme, print: printFor('direct-chart') }, 'steps');
  if (result) await draw('direct-chart', result.chart);
}

export async function showCheck(
  file: File,
  { delta, start, samples, finalTime, bound, decay }: Settings,
): Promise<void> {
  complain('file');
  const options = { samples, finalTime, bound, decay, defaults: { delta, initial: start } };
  const result = await solve('check', { file, options, print: printFor('check-chart') }, 'file');
  if (result) await draw('check-chart', result.chart);
}
