// Brings the cards up to the settings, and knows which settings they show.
import { numberLabel } from '../../../figure/charts/notation.ts';
import { prose } from '../prose.ts';
import { citedParameters, isAtTarget, nameOf, switchingTable, type Solved } from '../solution.ts';
import { Card } from './card.ts';
import { DeadlineCard } from './deadline-card.ts';
import { draw, element, fill, printFor } from './dom.ts';
import type { Chosen } from './file.ts';
import type { Settings } from './settings.ts';
import { unrounded } from './start.ts';
import { controlCharts, deepestZoom, spanOf, zoomKey } from './zoom.ts';

const cards = {
  optimum: new Card('optimum', 'start', 'hemisphere'),
  direct: new Card('direct', 'steps'),
  check: new Card('check', 'file'),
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

export class View {
  readonly deadline = new DeadlineCard();
  private solution?: Solved;
  private file?: Chosen;
  private updates = 0;

  /** `shown` is always what is on screen: a case that the solver refuses never gets into it. */
  constructor(public shown: Settings) {}

  choose(file: Chosen): void {
    this.file = file;
    cards.check.latest = undefined; // a request's key does not tell two files apart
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
    const { steps, scheme, directTime, weight, samples, finalTime, decay } = asked;
    const defaults = { delta, initial: solution.initial, bound: solution.bound };
    void this.deadline.show(solution, asked.deadline);
    void cards.direct.show({ solution, steps, scheme, directTime, weight });
    if (file) void cards.check.show({ file, samples, finalTime, decay, defaults });
    await showControl(solution, this.shown.zoom);
    performance.measure('update', { start: started });
    return found;
  }

  private async solve({ delta, bound, start }: Settings): Promise<Solved | undefined> {
    const { solution } = (await cards.optimum.show({ delta, bound, initial: unrounded(start) })) ?? {};
    if (!solution) return undefined;
    if (solution !== this.solution) fill('switchings-table', switchingTable(solution));
    element('switchings').hidden = solution.switchings.length === 0;
    element('optimum-title').textContent = `The ${nameOf(solution)}`;
    element('download-parameters').textContent = citedParameters(solution);
    this.shown = { ...this.shown, delta, bound, start };
    return (this.solution = solution);
  }
}
