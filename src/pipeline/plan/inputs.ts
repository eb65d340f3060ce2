// Turns the inputs as they are written into files: patterns, folders, and the files that a command names.
import { basename, dirname, isAbsolute, posix, relative, resolve } from 'node:path';
import { fail } from '../../base/input/yaml.ts';
import { MANIFEST, filesOf, namesIn, type Slot } from '../artifact.ts';
import { Ledger } from '../cache/ledger.ts';
import type { Store } from '../cache/store.ts';
import { isInside, statOf } from '../files.ts';
import { INSTALLED, PARAMS_FILE, readCommand } from './command.ts';
import type { Pipeline, StageSpec } from './config.ts';

const MAX_FILES = 20_000;

export async function expandInputs(pipeline: Pipeline, out: string, store: Store): Promise<Pipeline> {
  const home = dirname(pipeline.file);
  const outputs = new Set(pipeline.stages.flatMap((stage) => namesIn(stage.outputs)));
  const made = new Set([...outputs].flatMap(filesOf));
  const filesIn = (name: string): string[] => (outputs.has(name) ? filesOf(name) : [name]);
  const isFile = (name: string): boolean =>
    outputs.has(name) || made.has(name) || !!statOf(resolve(home, name))?.isFile();

  /** An output counts by the pipeline and not by the disk, where it may be missing or left from an earlier run. */
  async function matches(name: string, own: string[], place: string): Promise<string[]> {
    const [{ escapePath, globSync, isDynamicPattern }, { default: picomatch }] = await Promise.all([
      import('tinyglobby'),
      import('picomatch'),
    ]);
    const folder = name.replace(/\/$/, '');
    const isFolder =
      statOf(resolve(home, name))?.isDirectory() ?? [...made].some((file) => file.startsWith(`${folder}/`));
    if (!isFolder && !isDynamicPattern(name)) return [name];
    // The folders that exist keep their names, even with brackets.
    const literal = (path: string): string =>
      statOf(resolve(home, path)) ? escapePath(path) : posix.join(literal(dirname(path)), basename(path));
    const pattern = isFolder ? `${escapePath(folder)}/**` : literal(name);
    const earlier = new Set(
      [home, out].flatMap((top) => {
        const ledger = new Ledger(store, top);
        return [MANIFEST, ...[...ledger.written.keys()].filter((file) => ledger.owns(file))].map((file) =>
          resolve(top, file),
        );
      }),
    );
    const onDisk = globSync(pattern, {
      cwd: home,
      absolute: isAbsolute(name),
      expandDirectories: false,
      ignore: '**/node_modules',
    });
    const isMatch = picomatch(pattern);
    const found = [
      ...onDisk.filter((file) => !earlier.has(resolve(home, file))),
      ...[...made].filter((file) => isMatch(file)),
    ].filter((file) => !own.includes(file));
    if (found.length === 0)
      fail(place, isFolder ? `the folder ${name} holds no file` : `the pattern ${name} matches no file`);
    if (found.length > MAX_FILES) fail(place, `${name} stands for more than the limit of ${MAX_FILES} files`);
    return found;
  }

  async function expand(slot: Slot, own: string[]): Promise<Slot> {
    const names: string[] = [];
    for (const name of slot.names)
      names.push(...(isFile(name) ? [name] : await matches(name, own, slot.place)));
    return String(names) === String(slot.names)
      ? slot
      : { ...slot, names: [...new Set(names)].sort(), isList: true, isByName: true };
  }

  /** The key covers no folder that stays in place. And a file of the project may be an output, or import others. */
  function isUncovered(path: string): boolean {
    const folder = resolve(path.replace(/[^/]*[*?].*/, ''));
    if (statOf(folder)?.isDirectory()) return folder !== dirname(folder); // a lone slash is most likely a division
    return isInside(home, path) && isFile(relative(home, path)) && !INSTALLED.test(path);
  }

  /** A command gets all four files of a figure, and each file that it names. */
  function forCommand(stage: StageSpec, own: string[]): Slot[] {
    const { names, inPlace } = readCommand(stage, home);
    const { place, inputs } = stage;
    const absolute =
      namesIn(inputs).find(isAbsolute) ?? [...inPlace.keys()].filter(isAbsolute).find(isUncovered);
    if (absolute)
      fail(place, `a command gets copies, so list ${absolute} under inputs by a relative path or a link`);
    if (namesIn(inputs).includes(PARAMS_FILE))
      fail(place, `a command finds its parameters in ${PARAMS_FILE}, so an input needs another name`);
    const given = [...own, ...namesIn(inputs).flatMap(filesIn)];
    const named = [...new Set(names)].filter((name) => isFile(name) && !given.includes(name));
    const slots =
      named.length > 0 ? [...inputs, { key: '(cmd)', names: named, isList: true, place }] : inputs;
    return slots.map((slot) => {
      const files = slot.names.flatMap(filesIn);
      return { ...slot, names: files, isList: slot.isList || files.length > 1 };
    });
  }

  const stages: StageSpec[] = [];
  for (const stage of pipeline.stages) {
    const own = namesIn(stage.outputs).flatMap(filesOf);
    const inputs = await Promise.all(stage.inputs.map((slot) => expand(slot, own)));
    stages.push({ ...stage, inputs: stage.cmd ? forCommand({ ...stage, inputs }, own) : inputs });
  }
  return { ...pipeline, stages };
}
