import { rmSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../../base/input/error.ts';
import { CACHE } from '../../pipeline/cache/store.ts';
import { causeOf, readIfPresent, statOf } from '../../pipeline/files.ts';
import { KEEP_BYTES } from '../../pipeline/line-endings.ts';
import { PACKAGE_NAME, readPackaged } from '../../pipeline/package.ts';
import { examples, print, tell } from './options.ts';
import { PIPELINE_FILE } from './project.ts';

type Files = [name: string, text: string][];

const IGNORE_FILE = '.gitignore';
const ATTRIBUTES_FILE = '.gitattributes';
const ATTRIBUTES = `# Git must not convert line endings, because each output and input is known by its hash.\n${KEEP_BYTES}\n`;
const IGNORED = ['node_modules', CACHE];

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

/** Writes all of the files or none, and never over one that exists. */
function create(files: Files): void {
  const written: string[] = [];
  for (const [name, text] of files) {
    try {
      writeFileSync(name, text, { flag: 'wx' });
      written.push(name);
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      for (const ours of syscall === 'write' ? [...written, name] : written) rmSync(ours);
      if (code === 'EEXIST') throw new InputError(`${name} already exists here, and is left as it is`);
      throw new Error(`cannot write ${name}: ${causeOf(error)}`, { cause: error });
    }
  }
}

function init(options: { minimal?: boolean }): void {
  const files = options.minimal ? minimal() : paper();
  const hasIgnoreFile = statOf(IGNORE_FILE, 'link') !== undefined;
  if (!hasIgnoreFile)
    files.push([IGNORE_FILE, `${IGNORED.map((name) => `${name}/\n`).join('')}report.html\n`]);
  if (!statOf(ATTRIBUTES_FILE, 'link')) files.push([ATTRIBUTES_FILE, ATTRIBUTES]);
  create(files);
  const names = files.map(([name]) => name).join(', ');
  print(`Wrote ${names}. Edit ${options.minimal ? 'them' : PIPELINE_FILE}, then call \`chatter run\`.`);

  const patterns =
    readIfPresent(IGNORE_FILE)
      ?.toString()
      .split(/[\s/]+/) ?? [];
  const missing = IGNORED.filter((name) => !patterns.includes(name)).map((name) => `${name}/`);
  if (missing.length > 0)
    tell(`note: your ${IGNORE_FILE} is left as it is. Add ${missing.join(' and ')} to it.`);
  if (!/^\*\s.*(-text|binary)/m.test(readIfPresent(ATTRIBUTES_FILE)?.toString() ?? ''))
    tell(
      `note: your ${ATTRIBUTES_FILE} is left as it is. With \`${KEEP_BYTES}\` in it, a clone on Windows has the same bytes.`,
    );
}

export const initCommand = new Command('init')
  .summary(`put the paper's ${PIPELINE_FILE}, or a minimal one, in this folder`)
  .description(
    `Puts the paper's ${PIPELINE_FILE} in this folder, to edit, with a ${IGNORE_FILE} and a ${ATTRIBUTES_FILE}. It never overwrites a file.`,
  )
  .option('--minimal', 'start a follow-up note instead: one stage, one figure and the citation keys')
  .addHelpText('after', examples('chatter init && chatter run', 'chatter init --minimal && chatter run'))
  .action(init);
