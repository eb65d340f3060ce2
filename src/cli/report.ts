import { join } from 'node:path';
import { Command } from 'commander';
import { shown, writeAtomically } from '../pipeline/files.ts';
import { readManifest } from '../pipeline/manifest.ts';
import { reportPage } from '../report/page.ts';
import { examples, print } from './options.ts';
import {
  fileOption,
  findPipeline,
  jobsOption,
  openPipeline,
  outOption,
  setOption,
  type ProjectOptions,
} from './project.ts';
import { bringUpToDate } from './run.ts';

async function run(options: ProjectOptions & { jobs: number }): Promise<void> {
  const file = findPipeline(options);
  if (options.set || !readManifest(options.out)) await bringUpToDate([], { ...options, file });
  const pipeline = openPipeline({ ...options, file });
  const [path, page] = [join(options.out, 'report.html'), reportPage(options.out, pipeline.doi)];
  writeAtomically(path, page);
  print(`Wrote ${shown(path)} (${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB).`);
}

export const reportCommand = new Command('report')
  .summary('write report.html, to read the results and play with them')
  .description(
    'Writes report.html beside data/ and figures/, from the files that are there: one page that works offline. ' +
      'With --set, or where there are no outputs yet, it first runs the pipeline.',
  )
  .addOption(setOption())
  .addOption(fileOption())
  .addOption(outOption())
  .addOption(jobsOption())
  .addHelpText('after', examples('chatter report', 'chatter report --set delta=6 --out other'))
  .action(run);
