import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { MANIFEST } from '../../pipeline/artifact.ts';
import { shown } from '../../pipeline/files.ts';
import { convertedFile, readManifest } from '../../pipeline/manifest.ts';
import type { Pipeline } from '../../pipeline/plan/config.ts';
import { staleness } from '../../pipeline/stale.ts';
import { TOLERANCE } from '../../pipeline/review/tolerance.ts';
import { verify } from '../../pipeline/review/verify.ts';
import { recompute } from '../../pipeline/run.ts';
import { examples, print, printJson, tell } from './options.ts';
import {
  count,
  openPipeline,
  otherParameters,
  progress,
  withRunFlags,
  type ProjectOptions,
} from './project.ts';

interface Options extends ProjectOptions {
  jobs: number;
  exact?: boolean;
  json?: boolean;
}

const MOST_DETAILS = 6;

/** Other parameters come from another --set, or else from an edit of the pipeline file since the last run. */
async function adviceFor(pipeline: Pipeline, { out, file, set = [] }: Options): Promise<string> {
  const manifest = readManifest(out);
  if (!manifest)
    return `${shown(join(out, MANIFEST))} is missing or damaged. \`chatter run\` makes the outputs, and --out names their folder.`;
  const converted = convertedFile(out, dirname(pipeline.file));
  if (converted) return converted;
  const others = otherParameters(manifest, pipeline);
  const { madeWith, reasons } = await staleness(pipeline, out);
  if (others && String(madeWith) !== String(set))
    return `The files were made with ${others}. Give the same values with --set.`;
  const isPlain = out === '.' && file === undefined && set.length === 0;
  const remedy = `${isPlain ? '`make all` or `chatter run`' : '`chatter run` with these options'} brings them up to date.`;
  if (others) return `The files are stale: they were made with ${others}. ${remedy}`;
  return `${reasons.length > 0 ? 'The files are stale.' : 'If a script has changed since the files were made,'} ${remedy}`;
}

async function run(options: Options): Promise<void> {
  const pipeline = openPipeline(options);
  tell(`Recomputing ${count(pipeline.stages.length, 'stage')} without the cache.`);
  const computation = await recompute(pipeline, options.out, { ...options, ...progress });
  const { count: files, mismatches, strangers } = await verify(computation);
  const failures = mismatches.filter(({ withinTolerance }) => options.exact ?? !withinTolerance).length;
  for (const file of strangers) tell(`not checked: ${file}, which no stage makes or reads`);
  if (failures > 0) process.exitCode = 1;
  if (options.json) {
    printJson({ passed: failures === 0, files, mismatches });
    return;
  }

  for (const { file, withinTolerance, details } of mismatches) {
    print(`${withinTolerance ? 'within tolerance' : 'differs'}: ${file}`);
    for (const detail of details.slice(0, MOST_DETAILS)) print(`  ${detail}`);
    if (details.length > MOST_DETAILS) print(`  and ${details.length - MOST_DETAILS} more`);
  }
  if (failures > 0) print(`Failed: ${failures} of ${count(files, 'file')} differ from a fresh computation.`);
  else if (mismatches.length === 0)
    print(`All ${count(files, 'file')} match a fresh computation byte for byte.`);
  else print(`Passed: ${mismatches.length} of ${count(files, 'file')} differ, within the tolerance.`);
  if (failures > 0) tell(await adviceFor(pipeline, options));
}

export const verifyCommand = withRunFlags(new Command('verify'))
  .summary('recompute without the cache, and compare with the files')
  .description(
    'Recomputes every output without the cache and names each file that differs. It changes nothing on disk. ' +
      `Pictures that look the same are listed and pass, and so are numbers within ${TOLERANCE}.`,
  )
  .option('--exact', 'fail on any difference in the bytes')
  .option('--json', 'print the differences as JSON')
  .addHelpText('after', examples('chatter verify --exact', 'chatter verify --set delta=6 --out other'))
  .action(run);
