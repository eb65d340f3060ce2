// The outputs as git has them at one revision.
import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { quote } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { shown, statOf } from '../files.ts';
import { gitIn } from './git.ts';

export interface Blob {
  matches: (bytes: Uint8Array) => boolean;
  read: () => Promise<Buffer>;
}

export interface Revision {
  /** Such as "HEAD (1a2b3c4 Add a figure)". */
  label: string;
  /** The files at these paths or below them, by their names in the output folder. */
  filesAt: (paths: string[]) => Promise<Map<string, Blob>>;
  /** The files on disk there that git ignores. */
  ignoredAt: (paths: string[]) => Promise<Set<string>>;
}

const SHALLOW =
  '. This clone is shallow: its depth is limited, and `git fetch --unshallow` gets the rest of its history';
const ONE_BRANCH = '. `git fetch origin NAME:NAME` then gets a branch that it lacks';

const SHA1_LENGTH = 40;

const blobId = (bytes: Uint8Array, like: string): string =>
  createHash(like.length === SHA1_LENGTH ? 'sha1' : 'sha256')
    .update(`blob ${bytes.length}\0`)
    .update(bytes)
    .digest('hex');

/** HEAD, or the point where HEAD's branch left `ref`. */
export async function openRevision(out: string, ref: string | undefined): Promise<Revision> {
  if (!statOf(out)?.isDirectory()) throw new InputError(`--out: there is no folder ${shown(out)}`);
  const git = await gitIn(out);
  /** `explain` gets git's own words, which have the cause and often the remedy. */
  const ask = async (args: string[], explain: (said: string) => string): Promise<string> => {
    const { ok, stdout, stderr, cause } = await git(...args);
    if (ok) return stdout.replace(/\n$/, '');
    const isMissing = cause !== null && 'code' in cause && cause.code === 'ENOENT';
    throw new InputError(isMissing ? 'git is not installed' : explain(stderr.replace(/^fatal: /, '').trim()));
  };
  const commitOf = (name: string, cause: string): Promise<string> =>
    ask(
      ['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`],
      (said) => said || cause,
    );

  const here = shown(out) === '.' ? 'this folder' : shown(out);
  const facts = await ask(['rev-parse', '--is-shallow-repository', '--show-toplevel'], (said) =>
    said.startsWith('not a git repository (or any')
      ? `${here} is not in a git repository, so there is no revision to compare with`
      : `git cannot open the repository: ${said}`,
  );
  let commit = await commitOf('HEAD', 'this repository has no commit yet');
  if (ref !== undefined) {
    const isShallow = facts.startsWith('true');
    const other = await commitOf(
      ref,
      `unknown revision ${quote(ref)}${isShallow ? SHALLOW + ONE_BRANCH : ''}`,
    );
    commit = await ask(
      ['merge-base', commit, other],
      (said) => said || `HEAD and ${quote(ref)} have no common history here${isShallow ? SHALLOW : ''}`,
    );
  }
  const unreadable = (said: string): string => `git cannot read ${commit}: ${said}`;
  const title = await ask(
    ['show', '--no-patch', '--no-show-signature', '--format=%h %s', commit],
    unreadable,
  );

  const blob = (id: string, file: string): Blob => ({
    matches: (bytes) => blobId(bytes, id) === id,
    read: async () => {
      // From the stream: zx's own buffer has been through UTF-8.
      const reading = git('cat-file', 'blob', id);
      const [bytes, { ok, stderr }] = await Promise.all([buffer(reading.stdout), reading]);
      if (!ok) throw new Error(unreadable(`${file}: ${stderr.trim()}`));
      return bytes;
    },
  });
  const name = ref === undefined || ref === 'HEAD' ? 'HEAD' : `the point where this branch left ${ref}`;
  return {
    label: `${name} (${title})`,
    filesAt: async (paths) => {
      const tree = await ask(['ls-tree', '-r', '-z', commit, '--', ...paths], unreadable);
      return new Map(
        Array.from(tree.matchAll(/\d+ blob (\w+)\t([^\0]+)\0/g), ([, id, file]) => [file, blob(id, file)]),
      );
    },
    ignoredAt: async (paths) =>
      new Set(
        (await ask(['ls-files', '-oiz', '--exclude-standard', '--', ...paths], unreadable)).split('\0'),
      ),
  };
}
