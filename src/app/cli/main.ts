import { certifyCommand } from './certify.ts';
import { checkCommand } from './check.ts';
import { citeCommand } from './cite.ts';
import { classifyCommand } from './classify.ts';
import { designCommand } from './design.ts';
import { diffCommand } from './diff.ts';
import { initCommand } from './init.ts';
import { runProgram } from './program.ts';
import { reportCommand } from './report.ts';
import { runCommand } from './run.ts';
import { solveCommand } from './solve.ts';
import { verifyCommand } from './verify.ts';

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

export const main = (argv: readonly string[]): Promise<number> => runProgram(commands, argv);
