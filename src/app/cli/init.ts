import { Command } from 'commander';
import { InputError } from '../../base/input/error.ts';
import { readIfPresent, statOf, writeAll } from '../../pipeline/files.ts';
import { KEEP_BYTES } from '../../pipeline/line-endings.ts';
import { PACKAGE_NAME, readPackaged } from '../../pipeline/package.ts';
import { examples, print, tell } from './options.ts';
import { PIPELINE_FILE } from './project.ts';

type Files = [name: string, text: string][];

/** Git must not convert line endings, because each output and input is known by its hash. */
const FOR_GIT = {
  '.gitignore': ['node_modules/', '.chatter/', 'report.html'],
  '.gitattributes': [KEEP_BYTES],
};

const paper = (): Files => [
  [
    PIPELINE_FILE,
    readPackaged(PIPELINE_FILE).replace(
      /script: \.\/scripts\/(\S+)\.ts/g,
      `script: ${PACKAGE_NAME}/scripts/$1`,
    ),
  ],
];

/** The scripts import our sources by path, so that they are type-checked with them. */
const minimal = (): Files =>
  [PIPELINE_FILE, 'scan.ts', 'scan-figure.ts'].map((name) => [
    name,
    readPackaged(`src/app/cli/minimal/${name}`)
      .replaceAll('../../../index.ts', PACKAGE_NAME)
      .replaceAll('../../../stage.ts', `${PACKAGE_NAME}/stage`),
  ]);

function init(options: { minimal?: boolean }): void {
  const files = options.minimal ? minimal() : paper();
  const taken = files.find(([name]) => statOf(name, 'link'));
  if (taken) throw new InputError(`${taken[0]} already exists here, and is left as it is`);
  for (const [name, lines] of Object.entries(FOR_GIT)) {
    const missing = lines.filter((line) => !readIfPresent(name)?.includes(line.replace(/\/$/, '')));
    if (!statOf(name, 'link')) files.push([name, `${lines.join('\n')}\n`]);
    else if (missing.length > 0)
      tell(`note: your ${name} is left as it is. Add \`${missing.join('` and `')}\` to it.`);
  }
  writeAll(files);
  const names = files.map(([name]) => name).join(', ');
  print(`Wrote ${names}. Edit ${options.minimal ? 'them' : PIPELINE_FILE}, then call \`chatter run\`.`);
}

export const initCommand = new Command('init')
  .summary(`put the paper's ${PIPELINE_FILE}, or a minimal one, in this folder`)
  .description(
    `Puts the paper's ${PIPELINE_FILE} in this folder, to edit, with a .gitignore and a .gitattributes. It never overwrites a file.`,
  )
  .option('--minimal', 'start a follow-up note instead: one stage, one figure and the citation keys')
  .addHelpText('after', examples('chatter init && chatter run', 'chatter init --minimal && chatter run'))
  .action(init);
