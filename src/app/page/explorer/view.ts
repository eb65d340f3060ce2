// Brings the cards up to the settings, and knows which settings they show.
import { numberLabel } from '../../../figure/charts/notation.ts';
import { prose } from '../prose.ts';
import { citedParameters, isAtTarget, nameOf, type Solved } from '../solution.ts';
import { switchingTable } from '../switchings.ts';
import { Card } from './card.ts';
import { controlCharts } from './charts.ts';
import { DeadlineCard } from './deadline-card.ts';
import { complain, draw, element, fill, printFor } from './dom.ts';
import type { Chosen } from './file.ts';
import { zoomKey } from './keys.ts';
import type { Settings } from './settings.ts';
import { unrounded } from './start.ts';
import { deepestZoom, spanOf } from './zoom.ts';

const cards = {
  optimum: new Card('optimum', 'hemisphere'),
  direct: new Card('direct', 'direct-chart'),
  check: new Card('check', 'check-chart'),
};

async function showControl(solution: Solved, zoom: number): Promise<void> {
  element('control').hidden = isAtTarget(solution);
  if (isAtTarget(solution)) return;
  const deepest = deepestZoom(solution);
  element('zoom').textContent =
    `Zoom ${zoom} of ${deepest}: time to go up to ${numberLabel(spanOf(solution, zoom), 3)}`;
  element('zoom-in').setAttribute('aria-disabled', String(zoom === deepest));
  element('zoom-out').setAttribute('aria-disabled', String(zoom === 0));
  const { whole, end, note } = controlCharts(solution, zoom, printFor('control-chart'));
  fill('zoom-key', prose(`${zoomKey(solution, zoom)} ${note}`));
  await draw('control-chart', whole);
  await draw('zoom-chart', end);
}

async function showDirect(solution: Solved, { steps, scheme, directTime, weight }: Settings): Promise<void> {
  const reply = await cards.direct.show({ solution, steps, scheme, directTime, weight });
  if (reply && 'problem' in reply) cards.direct.refuse('steps', reply.problem);
}

async function showCheck(file: Chosen, { delta, initial, bound }: Solved, settings: Settings): Promise<void> {
  const { samples, finalTime, decay } = settings;
  const reply = await cards.check.show({
    file,
    samples,
    finalTime,
    decay,
    defaults: { delta, initial, bound },
  });
  if (reply && 'problem' in reply) cards.check.refuse('file', reply.problem);
  else if (reply) complain('file');
}

export class View {
  readonly deadline = new DeadlineCard();
  private solution?: Solved;
  private file?: Chosen;
  private updates = 0;
  /** Resolves once the cards below the first show the latest update. */
  filled: Promise<unknown> = Promise.resolve();

  /** `shown` is always what is on screen: a case that the solver refuses never gets into it. */
  constructor(public shown: Settings) {}

  choose(file: Chosen): void {
    this.file = file;
    cards.check.forget();
  }

  /** Resolves to the solution of the asked case, unless that is refused or another case has taken its place. */
  async update(asked: Settings): Promise<Solved | undefined> {
    const [turn, started] = [++this.updates, performance.now()];
    const found = await this.solve(asked);
    if (turn === this.updates && !this.solution) await this.solve(this.shown);
    const { solution, file } = this;
    if (turn !== this.updates || !solution) return found;

    const { delta, bound, start } = this.shown;
    this.shown = { ...asked, delta, bound, start, zoom: Math.min(asked.zoom, deepestZoom(solution)) };
    this.filled = Promise.all([
      this.deadline.show(solution, asked.deadline),
      showDirect(solution, asked),
      file && showCheck(file, solution, asked),
    ]);
    await showControl(solution, this.shown.zoom);
    performance.measure('update', { start: started });
    return found;
  }

  private async solve({ delta, bound, start }: Settings): Promise<Solved | undefined> {
    const reply = await cards.optimum.show({ delta, bound, initial: unrounded(start) });
    if (reply && 'problem' in reply) complain('start', reply.problem);
    if (!reply || 'problem' in reply) return undefined;
    const { solution } = reply.result;
    if (solution !== this.solution) fill('switchings-table', switchingTable(solution));
    element('switchings').hidden = solution.switchings.length === 0;
    element('optimum-title').textContent = `The ${nameOf(solution)}`;
    element('download-parameters').textContent = citedParameters(solution);
    this.shown = { ...this.shown, delta, bound, start };
    return (this.solution = solution);
  }
}
