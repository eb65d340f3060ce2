import type { Print } from '../../../figure/charts/theme.ts';
import { element } from './dom.ts';
import type { JobName, Reply, Request } from './jobs.ts';

const source = URL.createObjectURL(new Blob([element('solver').textContent], { type: 'text/javascript' }));

/** One kind of job in a worker of its own. A new request ends the one before, however long that would have taken. */
export class Lane<Name extends JobName> {
  private worker?: Worker;
  private drop?: () => void;

  constructor(private readonly name: Name) {}

  /** Resolves to nothing if a later request takes its place. */
  ask(request: Request<Name>, print: Print): Promise<Reply<Name> | undefined> {
    this.drop?.();
    const worker = (this.worker ??= new Worker(source));
    return new Promise((resolve) => {
      const settle = (reply?: Reply<Name>): void => {
        this.drop = undefined;
        resolve(reply);
      };
      const end = (reply?: Reply<Name>): void => {
        worker.terminate();
        worker.onmessage = null;
        this.worker = undefined;
        settle(reply);
      };
      this.drop = end;
      worker.onmessage = ({ data }: MessageEvent<Reply<Name>>) => settle(data);
      worker.onerror = ({ message }) => end({ problem: `the solver stopped: ${message}` });
      worker.postMessage({ name: this.name, request, print });
    });
  }
}
