#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { isInputError, messageOf } from '../../base/input/error.ts';
import { packageInfo } from '../../pipeline/package.ts';
import { certifyCommand } from './certify.ts';
import { checkCommand } from './check.ts';
import { citeCommand } from './cite.ts';
import { classifyCommand } from './classify.ts';
import { designCommand } from './design.ts';
import { diffCommand } from './diff.ts';
import { initCommand } from './init.ts';
import { examples, tell } from './options.ts';
import { reportCommand } from './report.ts';
import { runCommand } from './run.ts';
import { solveCommand } from './solve.ts';
import { verifyCommand } from './verify.ts';

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

const program = new Command('chatter')
  .description('Reproduce and extend "Chattering Phenomenon in Quantum Optimal Control" (arXiv:2206.13868).')
  .addHelpText('after', examples('chatter run', 'chatter solve --delta 6', 'chatter check --help'))
  .version(packageInfo().version)
  .exitOverride();

const commands = [
  runCommand,
  initCommand,
  verifyCommand,
  diffCommand,
  citeCommand,
  reportCommand,
  solveCommand,
  checkCommand,
  certifyCommand,
  classifyCommand,
  designCommand,
];
for (const command of commands) program.addCommand(command.copyInheritedSettings(program));

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') tell(`error: cannot write the result: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : EXIT_FAILED);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  } else {
    tell(`error: ${messageOf(error)}`);
    process.exitCode = isInputError(error) ? EXIT_BAD_INPUT : EXIT_FAILED;
  }
}
