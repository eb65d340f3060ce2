// A card shows the answer to its latest request, which it solves in a worker of its own. Until that answer has come,
// it keeps the one before.
import { prose } from '../prose.ts';
import type { Answer } from '../solution.ts';
import { complain, draw, element, fill, printFor } from './dom.ts';
import type { JobName, Reply, Request, Result } from './solver.ts';

const source = URL.createObjectURL(new Blob([element('solver').textContent], { type: 'text/javascript' }));

export class Card<Name extends JobName> {
  private worker?: Worker;
  /** Ends the request that is being solved, however long that would have taken. */
  private end?: () => void;
  latest?: { key: string; reply: Promise<Reply<Name>> };

  /** A refusal is said beside `field`. It takes away the answer before, unless other cards rest on that. */
  constructor(
    private readonly name: Name,
    private readonly field: string,
    private readonly chart = `${name}-chart`,
  ) {}

  /** Solves only if the request or the card's width is new. Resolves to nothing if it is refused, or a newer one has come. */
  async show(request: Request<Name>): Promise<Result<Name> | undefined> {
    const key = JSON.stringify([request, printFor(this.chart)]);
    if (this.latest?.key !== key) this.latest = { key, reply: this.solve(request) };
    const { result, problem } = await this.latest.reply;
    if (problem) complain(this.field, problem);
    return result;
  }

  private ask(request: Request<Name>): Promise<Reply<Name>> {
    this.end?.();
    const worker = (this.worker ??= new Worker(source));
    return new Promise((resolve) => {
      const end = (reply: Reply<Name> = {}): void => {
        worker.terminate();
        this.worker = this.end = undefined;
        worker.onmessage = null;
        resolve(reply);
      };
      this.end = end;
      worker.onmessage = ({ data }: MessageEvent<Reply<Name>>) => {
        this.end = undefined;
        resolve(data);
      };
      worker.onerror = ({ message }) => end({ problem: `the solver stopped: ${message}` });
      worker.postMessage({ name: this.name, request, print: printFor(this.chart) });
    });
  }

  private async solve(request: Request<Name>): Promise<Reply<Name>> {
    element(this.name).ariaBusy = 'true';
    const reply = await this.ask(request);
    if (reply.result ?? (reply.problem && this.name !== 'optimum')) {
      const { text, chart }: Partial<Answer> = reply.result ?? {};
      fill(`${this.name}-facts`, text);
      fill(`${this.name}-key`, prose(chart?.description ?? ''));
      await draw(this.chart, chart);
    }
    element(this.name).ariaBusy = String(this.end !== undefined);
    return reply;
  }
}
