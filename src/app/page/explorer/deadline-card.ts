// The deadline's card. It has its own worker, so that dragging the slider solves and draws nothing else.
import type { Deadline } from '../../../paper/deadline/solve.ts';
import { citedParameters, type Solved } from '../solution.ts';
import { Card } from './card.ts';
import type { Hurried } from './deadline.ts';
import { complain, element, input } from './dom.ts';
import { LAST_NOTCH, deadlineAt, notchOf } from './slider.ts';

export class DeadlineCard {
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
