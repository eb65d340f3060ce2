// The deadline's card. It has its own worker, so that dragging the slider solves and draws nothing else.
import type { Deadline } from '../../../paper/deadline/solve.ts';
import { citedParameters, type Solved } from '../solution.ts';
import { Card } from './card.ts';
import type { Hurried } from './deadline-job.ts';
import { element, input } from './dom.ts';
import { LAST_NOTCH, deadlineAt, notchOf } from './slider.ts';

export class DeadlineCard {
  private readonly card = new Card('hurry', 'hurry-chart');
  private optimum?: Solved;
  private hurried?: Hurried;
  /** While the slider's last move is being drawn, the one that waits for its turn. */
  private drawing?: { next?: () => void };

  /** Resolves to the pulse, unless the start has none or a newer request has come. */
  async show(optimum: Solved, deadline?: Deadline): Promise<Hurried['pulse'] | undefined> {
    const hurried = await this.solve(optimum, deadline);
    const slider = input('slider');
    // Where rounding gives two notches one deadline, the slider stays on the reader's.
    if (hurried && deadlineAt(slider.valueAsNumber, hurried.times) !== deadline && !this.drawing)
      slider.valueAsNumber = notchOf(deadline, hurried.times);
    return hurried?.pulse;
  }

  /** Calls back with each deadline that the slider is moved to. */
  onSlide(take: (deadline?: Deadline) => void): void {
    input('slider').addEventListener('input', () => {
      if (!this.optimum || !this.hurried) return;
      const deadline = deadlineAt(input('slider').valueAsNumber, this.hurried.times);
      take(deadline);
      this.follow(deadline);
    });
  }

  /** A new request would end the one before, and a steady drag would then show nothing. So the latest move waits. */
  private follow(deadline?: Deadline): void {
    if (this.drawing) return void (this.drawing.next = () => this.follow(deadline));
    if (!this.optimum) return;
    const drawing: { next?: () => void } = (this.drawing = {});
    void this.solve(this.optimum, deadline).finally(() => {
      this.drawing = undefined;
      drawing.next?.();
    });
  }

  private async solve(optimum: Solved, deadline?: Deadline): Promise<Hurried | undefined> {
    this.optimum = optimum;
    const reply = await this.card.show({ solution: optimum, deadline });
    if (!reply) return undefined;
    if ('problem' in reply) {
      this.card.refuse('deadline', reply.problem);
      return;
    }
    const { hurried } = reply.result;
    this.hurried = hurried;
    input('slider').disabled = !hurried;
    element('mirror').hidden = optimum.initial[2] >= 0;
    element('hurried').hidden = !hurried;
    if (!hurried) return void (input('slider').valueAsNumber = LAST_NOTCH);
    element('slider').setAttribute('aria-valuetext', hurried.spoken);
    element('download-hurried-parameters').textContent =
      `${citedParameters(optimum)}, deadline=${String(deadline ?? 'none')}`;
    return hurried;
  }
}
