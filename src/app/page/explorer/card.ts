// A card shows the answer to its latest request. Until that has come, it keeps the one before.
import { prose } from '../prose.ts';
import type { Answer } from './answer.ts';
import { complain, draw, fill, printFor, setBusy } from './dom.ts';
import type { JobName, Reply, Request } from './jobs.ts';
import { Lane } from './lane.ts';

export class Card<Name extends JobName> {
  private readonly lane: Lane<Name>;
  private latest?: { key: string; reply: Promise<Reply<Name> | undefined> };

  constructor(
    private readonly name: Name,
    private readonly chart: string,
  ) {
    this.lane = new Lane(name);
  }

  /** Solves only if the request or the card's width is new. Resolves to nothing if a newer request has come. */
  show(request: Request<Name>): Promise<Reply<Name> | undefined> {
    const key = JSON.stringify([request, printFor(this.chart)]);
    if (this.latest?.key !== key) this.latest = { key, reply: this.solve(request) };
    return this.latest.reply;
  }

  /** Makes the next request a new one. */
  forget(): void {
    this.latest = undefined;
  }

  /** Says why there is no answer, and takes away the one before. */
  refuse(field: string, problem: string): void {
    complain(field, problem);
    void this.display();
  }

  private async display({ text, chart }: Partial<Answer> = {}): Promise<void> {
    fill(`${this.name}-facts`, text);
    fill(`${this.name}-key`, prose(chart?.description ?? ''));
    if (chart) await draw(this.chart, chart);
    else fill(this.chart);
  }

  private async solve(request: Request<Name>): Promise<Reply<Name> | undefined> {
    setBusy(this.name, true);
    const reply = await this.lane.ask(request, printFor(this.chart));
    if (!reply) return undefined;
    if ('result' in reply) await this.display(reply.result);
    setBusy(this.name, false);
    return reply;
  }
}
