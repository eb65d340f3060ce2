import { dirname, join, relative, resolve, sep } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../input/error.ts';
import { MANIFEST } from '../pipeline/artifact.ts';
import type { Pipeline } from '../pipeline/plan/config.ts';
import { isInside, shown, statOf } from '../pipeline/files.ts';
import { listedFiles, readPinned, requireManifest } from '../pipeline/manifest.ts';
import { citeOutput, citeProject, pinnedFiles } from '../review/cite.ts';
import { suggest } from '../input/suggest.ts';
import { examples, print } from './options.ts';
import {
  fileOption,
  openPipeline,
  otherParameters,
  outOption,
  setOption,
  type ProjectOptions,
} from './project.ts';

/** The file may be named from here or from --out. Its output folder is the nearest one with a data package. */
function locate(file: string, out: string): { folder: string; name: string } {
  const path = isInside(out, file) ? resolve(file) : resolve(out, file);
  let folder = dirname(path);
  while (!statOf(join(folder, MANIFEST)) && dirname(folder) !== folder) folder = dirname(folder);
  if (!statOf(join(folder, MANIFEST))) folder = resolve(out);
  return { folder, name: relative(folder, path).replaceAll(sep, '/') };
}

function run(file: string | undefined, options: ProjectOptions): void {
  const pipeline = openPipeline(options);
  print(file === undefined ? citeProject(pipeline.doi) : pin(file, pipeline, options));
}

function pin(file: string, pipeline: Pipeline, options: ProjectOptions): string {
  const { folder, name } = locate(file, options.out);
  const manifest = requireManifest(folder);
  const files = pinnedFiles(manifest, name);
  if (files.length === 0) {
    const hint = suggest(name, listedFiles(manifest).keys());
    throw new InputError(`${file} is not an output listed in ${shown(join(folder, MANIFEST))}${hint}`);
  }
  for (const [pinned, hash] of files) readPinned(folder, pinned, hash);
  const others = options.set && otherParameters(manifest, pipeline);
  if (others) throw new Error(`${file} was made with ${others}, not with the given parameters`);
  return citeOutput(manifest, name, pipeline.doi);
}

export const citeCommand = new Command('cite')
  .summary('print BibTeX for the paper and the software, or for one output')
  .description(
    'Prints BibTeX for the paper and the software. With a data file or a figure, it pins that by version, ' +
      'parameters and SHA-256. A `doi` in the pipeline file goes into the entry.',
  )
  .argument('[file]', 'a data file or a figure')
  .addOption(setOption())
  .addOption(fileOption())
  .addOption(outOption())
  .addHelpText(
    'after',
    examples('chatter cite', 'chatter cite data/optimal.json', 'chatter cite figures/fig3-control.pdf'),
  )
  .action(run);
