// Brings the cards up to the settings, and knows which settings they show.
import { numberLabel } from '../../../figure/charts/notation.ts';
import { prose } from '../prose.ts';
import { citedParameters, isAtTarget, nameOf, switchingTable, type Solved } from '../solution.ts';
import type { Deadline } from '../../../paper/deadline/solve.ts';
import { Card } from './card.ts';
import { draw, element, fill, printFor, complain, input } from './dom.ts';
import type { Chosen } from './file.ts';
import type { Settings } from './settings.ts';
import { unrounded } from './start.ts';
import { controlCharts, deepestZoom, spanOf, zoomKey } from './zoom.ts';
import type { Hurried } from './deadline.ts';
import { LAST_NOTCH, deadlineAt, notchOf } from './slider.ts';

/** It has its own worker, so that dragging the slider solves and draws nothing else. */
class DeadlineCard {
  private readonly card = new Card('hurry', 'deadline');
  /** The last request, from the field or from the slider. No other is ever solved. */
  private asked?: { solution: Solved; deadline?: Deadline };
  private times?: Hurried['times'];

  /** Resolves to the pulse, unless the start has none or a newer request has come. */
  async show(solution: Solved, deadline?: Deadline): Promise<Solved | undefined> {
    this.asked = { solution, deadline };
    const answer = await this.card.show(this.asked);
    if (!answer) return undefined;
    const [{ hurried }, slider] = [answer, input('slider')];
    this.times = hurried?.times;
    slider.disabled = element('hurried').hidden = !hurried;
    element('mirror').hidden = solution.initial[2] >= 0;
    if (!hurried) return void (slider.valueAsNumber = LAST_NOTCH);
    slider.ariaValueText = hurried.spoken;
    // Where rounding gives two notches one deadline, the slider stays on the reader's.
    if (deadlineAt(slider.valueAsNumber, hurried.times) !== this.asked.deadline)
      slider.valueAsNumber = notchOf(this.asked.deadline, hurried.times);
    element('download-hurried-parameters').textContent = citedParameters(solution) + hurried.cited;
    if (hurried.warning) complain('deadline', hurried.warning);
    return hurried.pulse;
  }

  /** Calls back with each deadline that the slider is moved to. */
  onSlide(take: (deadline?: Deadline) => void): void {
    input('slider').addEventListener('input', () => {
      if (!this.asked || !this.times) return;
      this.asked = { ...this.asked, deadline: deadlineAt(input('slider').valueAsNumber, this.times) };
      take(this.asked.deadline);
      // A new request would end the one before, and a steady drag would then show nothing. So a move waits its turn.
      void this.card.latest?.reply.then(
        () => this.asked && this.show(this.asked.solution, this.asked.deadline),
      );
    });
  }
}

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
