import { Command, CommanderError } from 'commander';
import { isInputError, messageOf } from '../../base/input/error.ts';
import { packageInfo } from '../../pipeline/package.ts';
import { examples, tell } from './options.ts';

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

/** Runs one command in the current folder, and returns its exit status. `argv` is what follows `chatter`. */
export async function runProgram(commands: Command[], argv: readonly string[]): Promise<number> {
  const program = new Command('chatter')
    .description(
      'Reproduce and extend "Chattering Phenomenon in Quantum Optimal Control" (arXiv:2206.13868).',
    )
    .addHelpText('after', examples('chatter run', 'chatter solve --delta 6', 'chatter check --help'))
    .version(packageInfo().version)
    .exitOverride();
  for (const command of commands) program.addCommand(command.copyInheritedSettings(program));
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
