import { Command } from 'commander';
import type { Certificate } from '../../paper/certificate/certificate.ts';
import { InputError } from '../../base/input/error.ts';
import { inFile } from '../../base/input/text.ts';
import { PAPER } from '../../paper/model/problem.ts';
import { percentDone } from '../../pipeline/progress.ts';
import { aligned, type Entry } from '../../lab/pulse/wording.ts';
import { examples, print, printJson, tell } from './options.ts';
import { pulseOptions, withReadingFlags, type ReadingOptions } from './pulse-options.ts';
import { readInput } from './user-files.ts';

function describe({ delta, initial, bound, lower, upper, width, digits }: Certificate): string[] {
  const entries: Entry[] = [
    ['Δ', delta],
    ['start', `(${initial.join(', ')}), at unit length`],
    ['bound', bound],
    ['least cost ≥', lower],
    ['least cost ≤', upper ?? 'no bound'],
  ];
  if (width !== null) entries.push(['width', width]);
  if (digits !== null) entries.push(['proved digits', digits]);
  return [
    ...aligned(entries),
    '',
    'This is proved for all controls that reach |3⟩, with exactly these decimals.',
  ];
}

async function certificateOf(file: string | undefined, flags: ReadingOptions): Promise<Certificate> {
  const options = pulseOptions(file ?? '', flags);
  const { certifyFrom } = await import('../../lab/pulse/certify.ts');
  const onProgress = percentDone('certifying');
  if (file === undefined) {
    const { delta = PAPER.delta, from: initial = PAPER.initial, bound, samples, finalTime } = flags;
    if (samples !== undefined || finalTime !== undefined) {
      throw new InputError(`${samples ? '--samples' : '--final-time'} applies only to a pulse file`);
    }
    return certifyFrom({ delta, initial, bound }, undefined, onProgress);
  }
  const { readThreeLevel } = await import('../../lab/read/read.ts');
  const pulse = readThreeLevel(readInput(file), options);
  for (const warning of pulse.warnings) tell(`warning: ${warning}`);
  const { delta, initialAsWritten: initial, bound } = pulse;
  return inFile(pulse.file, () => certifyFrom({ delta, initial, bound }, pulse, onProgress));
}

async function certify(file: string | undefined, { json, ...flags }: ReadingOptions): Promise<void> {
  const certificate = await certificateOf(file, flags);
  if (json) printJson(certificate);
  else print(describe(certificate).join('\n'));
  for (const note of certificate.notes) tell(`note: ${note}`);
}

export const certifyCommand = withReadingFlags(new Command('certify'))
  .summary('prove bounds on the least cost')
  .description('Print an interval that is proved to hold the least ∫x₁² dt over all controls.')
  .argument('[pulse]', "a pulse to use in place of the solver's, as for chatter check; - for standard input")
  .option('--json', 'print JSON, with the bounds as decimal strings')
  .addHelpText(
    'after',
    examples(
      'chatter certify',
      'chatter certify --delta 6 --from 0.6,0,0.8 --json',
      'chatter certify pulse.csv',
    ),
  )
  .action(certify);
