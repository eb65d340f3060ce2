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

export const EXIT_FAILED = 1;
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

/** Runs one command in the current folder, and returns its exit status. `argv` is what follows `chatter`. */
export async function main(argv: readonly string[]): Promise<number> {
  try {
    await program.parseAsync(argv, { from: 'user' });
    return Number(process.exitCode ?? 0); // a command that finds a difference sets it
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    tell(`error: ${messageOf(error)}`);
    return isInputError(error) ? EXIT_BAD_INPUT : EXIT_FAILED;
  } finally {
    process.exitCode = undefined;
  }
}
