// Every export, command, flag and JSON field of each release is still there, and its own pipeline still runs.
import { cpSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import typescript from 'typescript';
import { describe, expect, test } from 'vitest';
import { $ } from 'zx';
import { compareData } from '../../src/pipeline/review/compare.ts';
import { parseCsv } from '../../src/pipeline/codec/csv.ts';
import { root, scratch } from '../support/command.ts';
import { TOY, project } from '../support/project.ts';
import { built, sourcesIn } from './build.ts';
import { fieldsOf, missingFrom } from './compare.ts';
import { CHANGED_DATA } from './corrections.ts';
import { needHistory, releases } from './history.ts';

const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const command = (folder, cwd, line) =>
  $({
    cwd,
    env,
    nothrow: true,
    quiet: true,
  })`${process.execPath} ${join(folder, 'dist/cli.js')} ${line.split(' ')}`;

/** Types too. */
function exportsOf(folder) {
  const files = ['src/index.ts', 'src/stage.ts', ...sourcesIn(folder, 'scripts')];
  const program = typescript.createProgram(
    files.map((file) => join(folder, file)),
    { noLib: true, types: [], module: typescript.ModuleKind.NodeNext, allowImportingTsExtensions: true },
  );
  const checker = program.getTypeChecker();
  return files.flatMap((file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(folder, file)));
    return checker.getExportsOfModule(module).map(({ name }) => `${file}: ${name}`);
  });
}

/** As the help lists them. */
async function flagsOf(folder) {
  const { stdout } = await command(folder, root, '--help');
  const names = [...stdout.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map(([, name]) => name);
  const flags = [];
  for (const name of names) {
    const help = (await command(folder, root, `${name} --help`)).stdout;
    for (const [, listed] of help.matchAll(/^ {2}(-[-\w]+(?:, --[-\w]+)?)/gm))
      flags.push(...listed.split(', ').map((flag) => `${name} ${flag}`));
  }
  return flags;
}

/** In this order, in a project of their own. A release that lacks a command or a flag refuses that line. */
const JSON_COMMANDS = [
  'solve --delta 6 --pulse p.csv',
  'solve --switchings 9',
  'solve --method direct --steps 50',
  'check p.csv --decay 0.1',
  'check p.csv --decay 0.1 --rise-time 0.05 --drift-error 0.01',
  'certify',
  'classify s.yaml',
  'design s.yaml --final-time 2 --steps 40 --pulse d.csv',
  'design --final-time 3 --steps 60 --decay 0.1',
  'check d.csv',
  'run',
  'verify --set factor=3',
];
const QUBIT =
  'version: 1\ndrift: [[0, 0], [0, 1]]\ncontrol: [[0, 1], [1, 0]]\ncost: [1, 0]\ninitial: 1\ntarget: 2\n';

async function jsonFieldsOf(folder) {
  const user = project({ ...TOY, 's.yaml': QUBIT });
  const fields = [];
  for (const line of JSON_COMMANDS) {
    const { stdout } = await command(folder, user.folder, `${line} --json`);
    // Whether there is anything to warn of is no part of the form.
    if (stdout)
      fields.push(
        ...fieldsOf(JSON.parse(stdout), `${line}: `).filter((field) => !/(?:warnings|notes)\[/.test(field)),
      );
  }
  return fields;
}

function fieldsIn(file) {
  const text = readFileSync(file, 'utf8');
  if (file.endsWith('.csv')) return parseCsv(text, file).columns.map(({ name }) => name);
  return file.endsWith('.json') ? fieldsOf(JSON.parse(text)) : (text.match(/\\chatter\w+/g) ?? []);
}

const ours = new Map();

describe.each(releases)('release $number', (release) => {
  test.for([
    ['exports', exportsOf],
    ['commands and flags', flagsOf],
    ['JSON fields', jsonFieldsOf],
  ])('keeps its %s', async ([, listOf], context) => {
    needHistory(context);
    if (!ours.has(listOf)) ours.set(listOf, await listOf(root));
    const theirs = await listOf(await built(release));
    expect(theirs.length).toBeGreaterThan(30);
    expect(missingFrom(ours.get(listOf), theirs)).toEqual([]);
  });

  test('has a pipeline that gives its outputs with our scripts', { timeout: 600_000 }, async (context) => {
    needHistory(context);
    const [folder, own] = [await built(release), scratch()];
    const pipeline = readFileSync(join(folder, 'pipeline.yaml'), 'utf8');
    const user = project(
      { 'pipeline.yaml': pipeline.replace(/\.\/(scripts\/\S+)\.ts/g, 'quantum-chattering/$1') },
      own,
    );
    if (existsSync(join(folder, 'systems')))
      cpSync(join(folder, 'systems'), user.path('systems'), { recursive: true });
    const { exitCode, stderr } = await command(root, own, 'run');
    expect(exitCode, stderr).toBe(0);

    const outputs = (place) =>
      ['data', 'figures'].flatMap((name) => readdirSync(join(place, name)).map((file) => `${name}/${file}`));
    expect(missingFrom(outputs(own), outputs(folder))).toEqual([]);
    const data = outputs(folder).filter((file) => file.startsWith('data/'));
    const lost = data.flatMap((file) =>
      missingFrom(fieldsIn(join(own, file)), fieldsIn(join(folder, file))).map(
        (field) => `${file}: ${field}`,
      ),
    );
    expect(lost).toEqual([]);
    const changed = data
      .filter(
        (file) => !CHANGED_DATA.some(({ of, files }) => of.includes(release.number) && files.test(file)),
      )
      .flatMap((file) => {
        const [was, now] = [folder, own].map((place) => readFileSync(join(place, file)));
        const { notes, fields } = was.equals(now) ? { notes: [], fields: [] } : compareData(file, was, now);
        return [
          ...notes.filter((note) => !/^(column|field) \w+ added$/.test(note)),
          ...fields.map((field) => JSON.stringify(field)),
        ].map((change) => `${file}: ${change}`);
      });
    expect(changed).toEqual([]);
  });
});
