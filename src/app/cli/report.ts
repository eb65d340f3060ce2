import { join } from 'node:path';
import { Command } from 'commander';
import { shown } from '../../pipeline/files.ts';
import { readManifest } from '../../pipeline/manifest.ts';
import {
  hasPipeline,
  findPipeline,
  openPipeline,
  warnIfStale,
  withRunFlags,
  type ProjectOptions,
} from './project.ts';
import { examples, print } from './options.ts';
import { bringUpToDate } from './run.ts';
import { checkOutput, writeOutput } from './user-files.ts';

async function run(options: ProjectOptions & { jobs: number }): Promise<void> {
  const path = join(options.out, 'report.html');
  checkOutput('report', path);
  const file = findPipeline(options);
  if (options.set || !readManifest(options.out)) await bringUpToDate([], { ...options, file });
  const pipeline = openPipeline({ ...options, file });
  if (hasPipeline(options)) await warnIfStale(pipeline, options.out);
  const { reportPage } = await import('../page/page.ts');
  const page = await reportPage(options.out, pipeline);
  writeOutput(path, page);
  print(`Wrote ${shown(path)} (${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB).`);
}

export const reportCommand = withRunFlags(new Command('report'))
  .summary('write report.html, to read the results and play with them')
  .description(
    'Writes report.html beside data/ and figures/, from the files that are there: one page that works offline. ' +
      'With --set, or where there are no outputs yet, it first runs the pipeline.',
  )
  .addHelpText('after', examples('chatter report', 'chatter report --set delta=6 --out other'))
  .action(run);
