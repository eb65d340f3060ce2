// `chatter diff`: finds the project, compares its outputs, and prints and writes what differs.
import { rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Command } from 'commander';
import { messageOf } from '../../base/input/error.ts';
import { MANIFEST } from '../../pipeline/artifact.ts';
import { causeOf, statOf, writeAtomically } from '../../pipeline/files.ts';
import type { Pipeline } from '../../pipeline/plan/config.ts';
import { diffMarkdown, diffText } from '../../pipeline/review/diff-formats.ts';
import { diffPage } from '../../pipeline/review/diff-page.ts';
import { UNSEEN, diffOutputs, type OutputDiff } from '../../pipeline/review/diff.ts';
import { cacheFor, prepareCache } from '../../pipeline/cache/store.ts';
import { print, tell } from './options.ts';
import {
  DIFF_PAGE,
  hasPipeline,
  PIPELINE_FILE,
  openPipeline,
  warnIfStale,
  type ProjectOptions,
} from './project.ts';
import { checkOutput, writeOutput } from './user-files.ts';

export interface Options extends ProjectOptions {
  markdown?: boolean;
  html?: string;
}

/** The nearest folder with a pipeline or its outputs, from this one up to the top of the repository. */
function projectAround(folder: string): string | undefined {
  if ([PIPELINE_FILE, MANIFEST].some((name) => statOf(join(folder, name)))) return folder;
  return statOf(join(folder, '.git')) || dirname(folder) === folder
    ? undefined
    : projectAround(dirname(folder));
}

/** The pipeline, if there is one, or why it does not load. That is no reason to withhold the diff. */
function tryPipeline(options: Options): { pipeline?: Pipeline; fault?: string } {
  try {
    return hasPipeline(options) ? { pipeline: openPipeline(options) } : {};
  } catch (error) {
    if (options.file !== undefined) throw error;
    return { fault: messageOf(error) };
  }
}

async function compare(ref: string | undefined, options: Options): Promise<OutputDiff> {
  const { pipeline, fault } = tryPipeline(options);
  const changes = await diffOutputs(resolve(options.out), ref, pipeline?.stages ?? []);
  const [first, ...more] = changes.unseen;
  const others = more.length > 0 ? ` and ${more.length} more` : '';
  if (first) tell(`note: only the data package can show a change in ${first}${others}, because ${UNSEEN}.`);
  if (fault) tell(`warning: the outputs may be stale, because the pipeline does not load: ${fault}`);
  const isStale = pipeline ? (await warnIfStale(pipeline, options.out)).reasons.length > 0 : Boolean(fault);
  return { ...changes, isStale };
}

/** Writes the page into the cache, and returns its path from `start`. A read-only project still gets its diff. */
function keepPage(diff: OutputDiff, out: string, start: string): string | undefined {
  const page = join(cacheFor(out), DIFF_PAGE);
  try {
    if (diff.isEmpty) {
      rmSync(page, { force: true });
      return;
    }
    prepareCache(dirname(page));
    writeAtomically(page, diffPage(diff));
    return relative(start, page);
  } catch (error) {
    tell(
      `note: ${page} cannot be written (${causeOf(error)}). --html puts the page with pictures elsewhere.`,
    );
    return undefined;
  }
}

export async function answer(ref: string | undefined, options: Options, command: Command): Promise<void> {
  if (options.html !== undefined) checkOutput('--html', options.html);
  const start = process.cwd();
  const isUnguided = command.getOptionValueSource('out') === 'default' && options.file === undefined;
  const project = (isUnguided && projectAround(start)) || start;
  if (project !== start) tell(`Comparing the outputs in ${project}.`);
  process.chdir(project); // the cache is there too

  const diff = await compare(ref, options);
  print((options.markdown ? diffMarkdown : diffText)(diff));
  const page = options.html ?? keepPage(diff, options.out, start);
  if (options.html !== undefined) writeOutput(resolve(start, options.html), diffPage(diff));
  const say = options.markdown ? tell : print;
  if (page !== undefined) say(`\nWith pictures: ${page}`);
  if (diff.isEmpty) return;
  say('The outputs differ, so the exit status is 1. This is no failure.');
  process.exitCode = 1;
}
