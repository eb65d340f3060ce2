// The options by which commands find a pipeline and its outputs.
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { loadPipeline, type Pipeline } from '../../pipeline/plan/config.ts';
import { shown, statOf } from '../../pipeline/files.ts';
import { convertedFile, type Manifest } from '../../pipeline/manifest.ts';
import { packaged } from '../../pipeline/package.ts';
import { changedParameters } from '../../pipeline/review/parameters.ts';
import { Store } from '../../pipeline/cache/store.ts';
import { staleness, type Staleness } from '../../pipeline/stale.ts';
import { tell } from './options.ts';

export const PIPELINE_FILE = 'pipeline.yaml';
/** Where in the cache `diff` keeps its page. */
export const DIFF_PAGE = 'diff.html';

export interface ProjectOptions {
  file?: string;
  set?: string[];
  out: string;
}

/** Beyond this the workers' start-up costs more than they save on the paper's stages. */
const DEFAULT_JOBS = Math.min(availableParallelism(), 8);
const MAX_JOBS = 64;

function parseJobs(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_JOBS) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_JOBS}.`);
}

export const withFolderFlags = (command: Command): Command =>
  command
    .option('--file <yaml>', `the pipeline (default: ${PIPELINE_FILE} here, or else the packaged one)`)
    .addOption(new Option('--out <dir>', 'the folder that holds data/ and figures/').default('.', 'here'));

const collect = (assignment: string, earlier: string[] = []): string[] => [...earlier, assignment];

export const withProjectFlags = (command: Command): Command =>
  withFolderFlags(command.option('--set <key=value>', 'override a parameter; may be repeated', collect));

/** For a command that may run stages. */
export const withRunFlags = (command: Command): Command =>
  withProjectFlags(command).addOption(
    new Option('-j, --jobs <n>', 'how many stages run at once')
      .argParser(parseJobs)
      .default(DEFAULT_JOBS, 'one for each core, up to 8'),
  );

/** Without a pipeline of the user's, the outputs may be anyone's, and the packaged one cannot call them stale. */
export const hasPipeline = ({ file }: ProjectOptions): boolean =>
  file !== undefined || statOf(PIPELINE_FILE, 'link') !== undefined;

export function findPipeline(options: ProjectOptions): string {
  if (hasPipeline(options)) return options.file ?? PIPELINE_FILE;
  tell(
    `There is no ${PIPELINE_FILE} here, so the packaged one is used. \`chatter init\` writes a copy to edit.`,
  );
  return packaged(PIPELINE_FILE);
}

export const openPipeline = (options: ProjectOptions): Pipeline =>
  loadPipeline(findPipeline(options), options.set ?? [], new Store(true));

/** The parameters with which the outputs were made, where they are not the pipeline's; or else an empty text. */
export const otherParameters = (manifest: Manifest | undefined, { parameters }: Pipeline): string =>
  changedParameters(manifest?.chatter.parameters ?? parameters, parameters)
    .flatMap(({ name, before, after }) => (before && after ? [`${name}=${before}`] : []))
    .join(', ');

/** The settings by which a command that runs stages shows progress on a long one. */
export const progress = {
  onSlow: (stage: string, seconds: number): void => tell(`still running ${stage}: ${seconds} s`),
};

const MOST_REASONS = 3;

/** Warns, on standard error, if the outputs in `out` are known to be behind the pipeline. */
export async function warnIfStale(pipeline: Pipeline, out: string): Promise<Staleness> {
  const found = await staleness(pipeline, out);
  const { reasons } = found;
  if (reasons.length === 0) return found;
  const converted = convertedFile(out, dirname(pipeline.file));
  if (converted) {
    tell(`warning: ${converted}`);
    return found;
  }
  const more = reasons.length > MOST_REASONS ? [`and ${reasons.length - MOST_REASONS} more`] : [];
  const isPlain = shown(out) === '.' && pipeline.assignments.length + found.madeWith.length === 0;
  const remedy = isPlain ? '`make all` or `chatter run`' : '`chatter run` with their --out and --set';
  tell(`warning: the outputs are stale. ${remedy} brings them up to date.`);
  for (const reason of [...reasons.slice(0, MOST_REASONS), ...more]) tell(`  ${reason}`);
  return found;
}

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;
