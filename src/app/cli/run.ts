import { Command, Option } from 'commander';
import { messageOf } from '../../base/input/error.ts';
import { MANIFEST } from '../../pipeline/artifact.ts';
import type { Outcome } from '../../pipeline/compute/compute.ts';
import { runPipeline, type RunReport, type RunSettings } from '../../pipeline/run.ts';
import type { Plan } from '../../pipeline/plan/plan.ts';
import { watchPipeline } from '../../pipeline/watch.ts';
import { Pool } from '../../pipeline/workers/pool.ts';
import { examples, print, printJson, tell } from './options.ts';
import { runProgram } from './program.ts';
import { count, findPipeline, progress, withRunFlags, type ProjectOptions } from './project.ts';

interface Options extends ProjectOptions {
  jobs: number;
  force?: boolean;
  dryRun?: boolean;
  json?: boolean;
  watch?: boolean;
}

const WORDS: Partial<Record<Outcome['status'], string>> = {
  ran: 'ran',
  restored: 'restored',
  'would-run': 'would run',
  'would-restore': 'would be restored',
  cached: 'up to date',
};

function summary({ stages }: RunReport): string {
  const parts = Object.entries(WORDS).flatMap(([status, words]) => {
    const { length } = stages.filter((stage) => stage.status === status);
    return length > 0 ? [`${length} ${words}`] : [];
  });
  return `${count(stages.length, 'stage')}: ${parts.join(', ')}.`;
}

/** What happened besides running. In a dry run this is the result. */
function details(
  { stages, written, replaced, removed, kept, copies }: RunReport,
  { dryRun }: Options,
): string[] {
  const listed = stages.filter(({ status }) => status !== 'ran' && status !== 'cached');
  const isManifestRestored = written.includes(MANIFEST) && stages.every(({ status }) => status !== 'ran');
  const did = (done: string, toDo: string): string => (dryRun ? `would ${toDo}` : done);
  const copy = (file: string): string =>
    copies?.has(file) ? `, keeping a copy in ${copies.get(file) ?? ''}` : '';
  return [
    ...listed.map(({ name, status, reason }) => `${status.replace('-', ' ')} ${name}: ${reason}`),
    ...(isManifestRestored
      ? [
          `${did('restored', 'restore')} ${MANIFEST}: it did not describe the outputs${replaced.includes(MANIFEST) ? '' : copy(MANIFEST)}`,
        ]
      : []),
    ...replaced.map(
      (file) => `${did('replaced', 'replace')} ${file}, which came from no known run${copy(file)}`,
    ),
    ...removed.map((file) => `${did('removed', 'remove')} ${file}: no stage makes it any more`),
    ...kept.map((file) => `kept ${file}: no stage makes it any more, but it was edited`),
  ];
}

const aftermath = ({ written, removed }: RunReport): string =>
  written.length + removed.length === 0
    ? 'No output was changed.'
    : `The run had already changed ${[...written, ...removed].join(', ')}. Each file is whole, and the next run does the rest.`;

const settingsOf = (targets: string[], options: Options): RunSettings => ({
  ...options,
  ...progress,
  targets,
  onStart: (stage, reason) => tell(`running ${stage}: ${reason}`),
  onOldWarning: (stage, warning) => tell(`${stage} (from the cache): ${warning}`),
  onWait: () => tell('Waiting for another run with the same outputs to end.'),
});

function show(report: RunReport, targets: string[], options: Options): void {
  const { stages, written, replaced, removed, kept, error } = report;
  if (options.json) printJson({ stages, written, replaced, removed, kept });
  if (error) {
    error.message += `\n${aftermath(report)}`;
    throw error;
  }
  details(report, options).forEach(options.dryRun && !options.json ? print : tell);
  if (targets.length > 0 && !options.dryRun && written.length > 0) {
    tell('The data package and the other stages follow at the next full run.');
  }
  if (!options.json) print(summary(report));
}

/** After the first run it speaks only of news, because most events in a folder change nothing. */
function watch(targets: string[], options: Options): Promise<never> {
  const [file, settings, pool] = [findPipeline(options), settingsOf(targets, options), new Pool()];
  /** The last run's error, or an empty text if it had none. */
  let said: string | undefined;
  const run = async (follow: (plan: Plan) => void): Promise<void> => {
    const onPlan = (plan: Plan): void => {
      follow(plan);
      said &&= undefined; // if a stage fails again, that is news
    };
    try {
      const report = await runPipeline(file, { ...settings, onPlan }, pool);
      const isIdle = report.stages.every(({ status }) => status === 'cached') && report.written.length === 0;
      if (said === '' && isIdle && !report.error) return;
      [said, settings.onOldWarning] = ['', undefined];
      show(report, targets, options);
    } catch (error) {
      if (said === messageOf(error)) return;
      tell(`error: ${(said = messageOf(error))}`);
    }
    tell('Watching for changes. Ctrl-C ends it.');
  };
  return watchPipeline(file, run, (error) =>
    tell(`warning: cannot watch every file: ${messageOf(error)}`),
  ).finally(() => pool.close());
}

export async function bringUpToDate(targets: string[], options: Options): Promise<void> {
  if (options.watch) await watch(targets, options);
  show(await runPipeline(findPipeline(options), settingsOf(targets, options)), targets, options);
}

export const runCommand = withRunFlags(new Command('run'))
  .summary('bring data/ and figures/ up to date')
  .description(
    'Runs the stages whose code, parameters or inputs have changed, and restores the other outputs. ' +
      'A full run removes the outputs that no stage makes any more, so give another pipeline its own --out.',
  )
  .argument('[stage...]', 'run only these stages and what they need')
  .addOption(
    new Option('--watch', 'run again whenever the pipeline, a script or an input changes').conflicts([
      'force',
      'dryRun',
      'json',
    ]),
  )
  .option('--force', 'rerun the stages that are up to date too')
  .option('--dry-run', 'say what would run and why, and change nothing')
  .option('--json', "print each stage's status and reason as JSON")
  .addHelpText(
    'after',
    examples(
      'chatter run',
      "chatter run --set delta=6 --set 'initial=[0.6,0,0.8]' --out other",
      'chatter run shoot --force',
      'chatter run --watch',
    ),
  )
  .action(bringUpToDate);

export const main = (argv: readonly string[]): Promise<number> => runProgram([runCommand], argv);
