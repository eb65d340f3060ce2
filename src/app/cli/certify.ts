import { Command } from 'commander';
import type { Certificate } from '../../paper/certificate/certificate.ts';
import { InputError } from '../../base/input/error.ts';
import { inFile } from '../../base/input/text.ts';
import { PAPER } from '../../paper/model/problem.ts';
import { percentDone } from '../../pipeline/progress.ts';
import { aligned, type Entry } from '../../lab/pulse/wording.ts';
import { examples, print, printJson, tell } from './options.ts';
import { parseTimeOrLeast } from './problem-options.ts';
import { pulseOptions, withReadingFlags, type ReadingOptions } from './pulse-options.ts';
import { readInput } from './user-files.ts';

type Options = ReadingOptions & { deadline?: number | 'least' };

function describe({ delta, initial, bound, deadline, lower, upper, width, digits }: Certificate): string[] {
  const entries: Entry[] = [
    ['Δ', delta],
    ['start', `(${initial.join(', ')}), at unit length`],
    ['bound', bound],
    ...(deadline === undefined ? [] : [['deadline', deadline] satisfies Entry]),
    ['least cost ≥', lower],
    ['least cost ≤', upper ?? 'no bound'],
  ];
  if (width !== null) entries.push(['width', width]);
  if (digits !== null) entries.push(['proved digits', digits]);
  return [
    ...aligned(entries),
    '',
    `This is proved for all controls that reach |3⟩${deadline === undefined ? '' : ' by the deadline'}, with exactly these decimals.`,
  ];
}

async function certificateOf(
  file: string | undefined,
  { deadline, ...flags }: Options,
): Promise<Certificate> {
  const options = pulseOptions(file ?? '', flags);
  const { certifyFrom } = await import('../../lab/pulse/certify.ts');
  const { checkDeadline } = await import('../../paper/deadline/solve.ts');
  if (deadline !== undefined) checkDeadline(deadline, '--deadline');
  const onProgress = percentDone('certifying');
  if (file === undefined) {
    const { delta = PAPER.delta, from: initial = PAPER.initial, bound, samples, finalTime } = flags;
    if (samples !== undefined || finalTime !== undefined) {
      throw new InputError(`${samples ? '--samples' : '--final-time'} applies only to a pulse file`);
    }
    return certifyFrom({ delta, initial, bound, deadline }, undefined, onProgress);
  }
  const { readThreeLevel } = await import('../../lab/read/read.ts');
  const pulse = readThreeLevel(readInput(file), options);
  for (const warning of pulse.warnings) tell(`warning: ${warning}`);
  const { delta, initialAsWritten: initial, bound } = pulse;
  return inFile(pulse.file, () => certifyFrom({ delta, initial, bound, deadline }, pulse, onProgress));
}

async function certify(file: string | undefined, { json, ...flags }: Options): Promise<void> {
  const certificate = await certificateOf(file, flags);
  if (json) printJson(certificate);
  else print(describe(certificate).join('\n'));
  for (const note of certificate.notes) tell(`note: ${note}`);
}

export const certifyCommand = withReadingFlags(new Command('certify'))
  .summary('prove bounds on the least cost')
  .description('Print an interval that is proved to hold the least ∫x₁² dt over all controls.')
  .argument('[pulse]', "a pulse to use in place of the solver's, as for chatter check; - for standard input")
  .option('--deadline <time>', 'only for the controls that arrive by this time, or least', parseTimeOrLeast)
  .option('--json', 'print JSON, with the bounds as decimal strings')
  .addHelpText(
    'after',
    examples(
      'chatter certify',
      'chatter certify --delta 6 --from 0.6,0,0.8 --json',
      'chatter certify --deadline 2.55',
      'chatter certify pulse.csv',
    ),
  )
  .action(certify);
