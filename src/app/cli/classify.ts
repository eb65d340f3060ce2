import { Command } from 'commander';
import { aligned, full } from '../../lab/pulse/wording.ts';
import { examples, print, printJson, tell } from './options.ts';
import { readSystem } from './system-options.ts';

async function classify(file: string, { json }: { json?: boolean }): Promise<void> {
  const { classifySystem } = await import('../../paper/chain/classify.ts');
  const answer = classifySystem(await readSystem(file));
  const { verdict, order, ratio, reason, notes } = answer;
  const lines = aligned([
    ['verdict', verdict],
    ['order of the singular arc', order === null ? 'none' : String(order)],
    ['ratio of successive arcs', ratio === null ? 'none' : full(ratio)],
  ]);
  if (json) printJson(answer);
  else print([...lines, '', reason].join('\n'));
  for (const note of notes) tell(`warning: ${note}`);
}

export const classifyCommand = new Command('classify')
  .summary('say whether a few-level system chatters')
  .description('Say whether the optimal control of a system chatters into its target, and why.')
  .argument('<system>', 'a system file, in YAML')
  .option('--json', 'print JSON, in full precision')
  .addHelpText('after', examples('chatter classify systems/chain-4.yaml'))
  .action(classify);
