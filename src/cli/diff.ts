import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { writeAtomically } from '../pipeline/files.ts';
import { diffMarkdown, diffPage, diffText } from '../review/diff-formats.ts';
import { diffOutputs } from '../review/diff.ts';
import { CACHE, prepareCache } from '../pipeline/cache/store.ts';
import { examples, print, tell } from './options.ts';
import { outOption } from './project.ts';

const PAGE = join(CACHE, 'diff.html');

async function run(
  ref: string | undefined,
  options: { out: string; markdown?: boolean; html?: string },
): Promise<void> {
  const diff = await diffOutputs(resolve(options.out), ref);
  print((options.markdown ? diffMarkdown : diffText)(diff));
  if (diff.isEmpty && options.html === undefined) {
    rmSync(PAGE, { force: true });
    return;
  }
  if (options.html === undefined) prepareCache();
  writeAtomically(options.html ?? PAGE, diffPage(diff));
  (options.markdown ? tell : print)(`With pictures: ${options.html ?? PAGE}`);
  if (!diff.isEmpty) process.exitCode = 1;
}

export const diffCommand = new Command('diff')
  .summary('show what changed in the outputs since a git revision')
  .description(
    'Compares data/ and figures/ with HEAD, or with the point where this branch left a revision. ' +
      'The exit status is 0 if nothing changed, and 1 if something did.',
  )
  .argument('[ref]', 'a branch, tag or commit')
  .addOption(outOption())
  .option('--markdown', 'print a summary to paste into a pull request')
  .option('--html <file>', `where the page with pictures goes (default: ${PAGE})`)
  .addHelpText('after', examples('chatter diff', 'chatter diff main --markdown'))
  .action(run);
