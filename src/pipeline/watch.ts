// Runs a pipeline again whenever something that it reads has changed.
import { EventEmitter, once } from 'node:events';
import { dirname, relative, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { namesIn } from './artifact.ts';
import { isInside, statOf } from './files.ts';
import { packageInfo, readPackaged } from './package.ts';
import { readCommand } from './plan/command.ts';
import type { Plan } from './plan/plan.ts';

/** An editor saves in several steps, and the library tells of one change in 50 ms. */
const SETTLE_MS = 60;

/** Hidden folders and installed libraries hold many files, but none of the user's unless a stage reads it. */
const NOT_WATCHED = /(^|[\\/])(\.[^.]|(node_modules|site-packages|__pycache__)([\\/]|$))/;

const pathsOf = ({ pipeline, graph, bundles }: Plan): string[] =>
  [
    pipeline.file,
    ...graph.sources.values(),
    ...graph.stages.flatMap((stage) => [...readCommand(stage, dirname(pipeline.file)).inPlace.values()]),
    ...[...bundles.values()].flatMap(({ paths }) => paths),
  ].filter((path) => statOf(path)?.isFile());

/** `run` tells of its plan, if it gets that far. */
export async function watchPipeline(
  file: string,
  run: (onPlan: (plan: Plan) => void) => Promise<void>,
  onError: (error: unknown) => void,
): Promise<never> {
  const { watch } = await import('chokidar');
  const home = dirname(resolve(file));
  let needed: Set<string> | undefined;
  const watched = new Set([home]);
  const isPassedOver = (path: string): boolean =>
    !watched.has(resolve(path)) && NOT_WATCHED.test(relative(home, path));
  const watcher = watch(home, { ignoreInitial: true, ignored: isPassedOver }).on('error', onError);
  const events: [event: string, path: string][] = [];
  const bell = new EventEmitter();
  watcher.on('all', (event, path) => bell.emit('event', events.push([event, path])));
  await new Promise<void>((ready) => watcher.once('ready', ready));

  /** A file that comes or goes may match a pattern, or be one that was missing. Without a plan, any file may be at fault. */
  const matters = ([event, path]: [string, string]): boolean =>
    event === 'change' ? (needed?.has(path) ?? true) : !event.endsWith('Dir');

  function follow(plan: Plan): void {
    needed = new Set(pathsOf(plan));
    const matched = plan.pipeline.stages.flatMap(({ inputs }) =>
      namesIn(inputs.filter(({ isByName }) => isByName)),
    );
    // What lies outside the project is watched too, and so is each folder in which a pattern has found a file.
    for (const place of [...needed, ...matched.map((name) => dirname(resolve(home, name)))]) {
      if (watched.has(place) || (isInside(home, place) && !isPassedOver(place))) continue;
      watched.add(place);
      watcher.add(place);
    }
  }

  // A new worker would load the new build, whose results must not be cached under the old one's keys.
  while (readPackaged('dist/info.json') === JSON.stringify(packageInfo())) {
    [needed, events.length] = [undefined, 0];
    await run(follow);
    while (!events.splice(0).some(matters)) await once(bell, 'event');
    await sleep(SETTLE_MS);
  }
  await watcher.close();
  throw new Error('this program has been built or installed anew; start the watch again');
}
