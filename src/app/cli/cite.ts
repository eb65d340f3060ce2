import { dirname, join, relative, resolve, sep } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../base/input/error.ts';
import { MANIFEST } from '../../pipeline/artifact.ts';
import type { Pipeline } from '../../pipeline/plan/config.ts';
import { isInside, shown, statOf } from '../../pipeline/files.ts';
import { listedFiles, readManifest, readPinned, requireManifest } from '../../pipeline/manifest.ts';
import { citeOutput, citeProject, creditFor, pinnedFiles } from '../../pipeline/review/cite.ts';
import { suggest } from '../../base/input/suggest.ts';
import {
  hasPipeline,
  openPipeline,
  otherParameters,
  warnIfStale,
  withProjectFlags,
  type ProjectOptions,
} from './project.ts';
import { examples, print, tell } from './options.ts';

/** The file may be named from here or from --out. Its output folder is the nearest one with a data package. */
function locate(file: string, out: string): { folder: string; name: string } {
  const path = isInside(out, file) ? resolve(file) : resolve(out, file);
  let folder = dirname(path);
  while (!statOf(join(folder, MANIFEST)) && dirname(folder) !== folder) folder = dirname(folder);
  if (!statOf(join(folder, MANIFEST))) folder = resolve(out);
  return { folder, name: relative(folder, path).replaceAll(sep, '/') };
}

async function run(file: string | undefined, options: ProjectOptions): Promise<void> {
  const pipeline = openPipeline(options);
  if (file === undefined && hasPipeline(options) && readManifest(options.out))
    await warnIfStale(pipeline, options.out);
  print(file === undefined ? citeProject(pipeline) : await pin(file, pipeline, options));
}

async function pin(file: string, pipeline: Pipeline, options: ProjectOptions): Promise<string> {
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
  if (hasPipeline(options)) await warnIfStale(pipeline, folder);
  const { author, year } = creditFor(manifest, name, pipeline);
  const missing = [author ? [] : '`authors`', year ? [] : '`year`'].flat();
  if (missing.length > 0)
    tell(`note: to complete the entry, give ${missing.join(' and ')} in the pipeline file.`);
  return citeOutput(
    manifest,
    name,
    pipeline,
    isInside('.', folder) ? shown(folder).replaceAll(sep, '/') : '.',
  );
}

export const citeCommand = withProjectFlags(new Command('cite'))
  .summary('print BibTeX for the paper and the software, or for one output')
  .description(
    'Prints BibTeX for the paper and the software. With a data file or a figure, it pins that by version, ' +
      'parameters, inputs and SHA-256. The keys title, authors, year, url and doi of the pipeline file go into the entry.',
  )
  .argument('[file]', 'a data file or a figure')
  .addHelpText(
    'after',
    examples('chatter cite', 'chatter cite data/optimal.json', 'chatter cite figures/fig3-control.pdf'),
  )
  .action(run);
