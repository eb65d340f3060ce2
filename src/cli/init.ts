import { rmSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../input/error.ts';
import { causeOf } from '../pipeline/files.ts';
import { readPackaged } from '../pipeline/package.ts';
import { OWN_SCRIPTS } from '../pipeline/plan/specifier.ts';
import { examples, print } from './options.ts';
import { PIPELINE_FILE } from './project.ts';

function init(): void {
  const yaml = readPackaged(PIPELINE_FILE).replace(
    /script: \.\/scripts\/(\S+)\.ts/g,
    `script: ${OWN_SCRIPTS}$1`,
  );
  try {
    writeFileSync(PIPELINE_FILE, yaml, { flag: 'wx' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') throw new InputError(`${PIPELINE_FILE} already exists here, and is left as it is`);
    if (syscall === 'write') rmSync(PIPELINE_FILE);
    throw new Error(`cannot write ${PIPELINE_FILE}: ${causeOf(error)}`, { cause: error });
  }
  print(`Wrote ${PIPELINE_FILE}. Edit it, then call \`chatter run\`.`);
}

export const initCommand = new Command('init')
  .summary(`put the paper's ${PIPELINE_FILE} in this folder`)
  .description(`Puts the paper's ${PIPELINE_FILE} in this folder, to edit. It never overwrites one.`)
  .addHelpText('after', examples('chatter init && chatter run'))
  .action(init);
