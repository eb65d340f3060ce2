import { Command } from 'commander';
import { CACHE } from '../../pipeline/cache/store.ts';
import type { Options } from './diff-answer.ts';
import { examples } from './options.ts';
import { DIFF_PAGE, withFolderFlags } from './project.ts';

export const diffCommand = withFolderFlags(new Command('diff'))
  .summary('show what changed in the outputs since a git revision')
  .description(
    'Compares the outputs on disk with HEAD, or with the point where this branch left a revision, and warns if ' +
      'they are stale. The exit status is 0 if nothing changed, and 1 if something did.',
  )
  .argument('[ref]', 'a branch, tag or commit')
  .option('--markdown', 'print a summary to paste into a pull request')
  .option('--html <file>', `where the page with pictures goes (default: ${CACHE}/${DIFF_PAGE})`)
  .addHelpText('after', examples('chatter diff', 'chatter diff main --markdown'))
  .action(async (ref: string | undefined, options: Options, command: Command) => {
    await (await import('./diff-answer.ts')).answer(ref, options, command);
  });
