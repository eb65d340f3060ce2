// Git says which files have changed since a revision, and what they held. So filters such as Git LFS, line endings,
// links and submodules are its business.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { quote } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { readIfPresent, shown, statOf } from '../files.ts';

export interface Versions {
  file: string;
  fate: 'added' | 'removed' | 'changed';
  /** A link and a submodule have no content of their own. */
  before?: Buffer;
  after?: Buffer;
}

const SHALLOW =
  '. This clone is shallow: its depth is limited, and `git fetch --unshallow` gets the rest of its history';
const ONE_BRANCH = '. `git fetch origin NAME:NAME` then gets a branch that it lacks';

export const folderName = (folder: string): string => (shown(folder) === '.' ? 'this folder' : shown(folder));

/** Git's own words have the cause and often the remedy. `cause` is for the commands that fail without a word. */
function git(cwd: string, args: string[], cause = ''): Buffer {
  const options = { cwd, env: { ...process.env, LC_ALL: 'C' }, maxBuffer: Infinity };
  const { error, status, stdout, stderr } = spawnSync('git', ['--literal-pathspecs', ...args], options);
  if (status === 0) return stdout;
  if (error)
    throw 'code' in error && error.code === 'ENOENT' ? new InputError('git is not installed') : error;
  const said = String(stderr).replace(/^fatal: /, '');
  if (!said.startsWith('not a git repository (or any'))
    throw new InputError(said ? `git: ${said.trim()}` : cause);
  throw new InputError(
    `${folderName(cwd)} is not in a git repository, so there is no revision to compare with`,
  );
}

/** HEAD, or the point where HEAD's branch left `ref`. The label is such as "HEAD (1a2b3c4 Add a figure)". */
export function findRevision(out: string, ref = 'HEAD'): { commit: string; label: string } {
  const ask = (args: string[], cause?: string): string => String(git(out, args, cause)).trimEnd();
  const commitOf = (name: string, cause: string): string =>
    ask(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`], cause);
  const shallow = ask(['rev-parse', '--is-shallow-repository']) === 'true' ? SHALLOW : '';
  const ends = [
    commitOf('HEAD', 'this repository has no commit yet'),
    commitOf(ref, `unknown revision ${quote(ref)}${shallow && shallow + ONE_BRANCH}`),
  ];
  const commit = ask(['merge-base', ...ends], `HEAD and ${quote(ref)} have no common history here${shallow}`);
  const title = ask(['show', '--no-patch', '--no-show-signature', '--format=%h %s', commit, '--']);
  return { commit, label: `${ref === 'HEAD' ? ref : `the point where this branch left ${ref}`} (${title})` };
}

/** The files at or below these paths that git tracks (`--cached`), or would offer to add (`--others`). */
export const filesInGit = (out: string, paths: string[], ...which: string[]): string[] =>
  String(git(out, ['ls-files', '-z', '--exclude-standard', ...which, '--', ...paths])).match(/[^\0]+/g) ?? [];

const [NO_MODE, FILE_MODE] = ['000000', /^100/];

export function changedSince(out: string, commit: string, paths: string[]): Versions[] {
  const oldModes = new Map(filesInGit(out, paths, '--others').map((file) => [file, NO_MODE]));
  const raw = git(out, ['diff', '--raw', '-z', '--no-renames', '--relative', commit, '--', ...paths]);
  for (const [, mode, file] of String(raw).matchAll(/:(\d+) [^\0]+\0([^\0]+)\0/g)) oldModes.set(file, mode);
  return [...oldModes].flatMap(([file, mode]) => {
    const now = statOf(join(out, file), 'link');
    const before = FILE_MODE.test(mode)
      ? git(out, ['cat-file', '--filters', `${commit}:./${file}`])
      : undefined;
    const after = now?.isFile() ? readIfPresent(join(out, file)) : undefined;
    const fate = mode === NO_MODE ? 'added' : now ? 'changed' : 'removed';
    return after && before?.equals(after) ? [] : { file, fate, before, after }; // git also counts permissions
  });
}
