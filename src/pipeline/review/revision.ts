// The outputs as git has them at one revision.
import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { quote } from '../../base/input/checks.ts';
import { InputError } from '../../base/input/error.ts';
import { shown, statOf } from '../files.ts';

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

const COMMAND_NOT_FOUND = 127;
const SHA1_LENGTH = 40;

const blobId = (bytes: Uint8Array, like: string): string =>
  createHash(like.length === SHA1_LENGTH ? 'sha1' : 'sha256')
    .update(`blob ${bytes.length}\0`)
    .update(bytes)
    .digest('hex');

/** HEAD, or the point where HEAD's branch left `ref`. */
export async function openRevision(out: string, ref: string | undefined): Promise<Revision> {
  if (!statOf(out)?.isDirectory()) throw new InputError(`--out: there is no folder ${shown(out)}`);
  const { $ } = await import('zx');
  const git = $({ cwd: out, nothrow: true, quiet: true });
  const ask = async (args: string[], cause: string): Promise<string> => {
    const { exitCode, stdout } = await git`git --literal-pathspecs ${args}`;
    if (exitCode === 0) return stdout.replace(/\n$/, '');
    throw new InputError(exitCode === COMMAND_NOT_FOUND ? 'git is not installed' : cause);
  };
  const commitOf = (name: string, cause: string): Promise<string> =>
    ask(['rev-parse', '--verify', '--end-of-options', `${name}^{commit}`], cause);

  const here = shown(out) === '.' ? 'this folder' : shown(out);
  await ask(
    ['rev-parse', '--show-toplevel'],
    `${here} is not in a git repository, so there is no revision to compare with`,
  );
  let commit = await commitOf('HEAD', 'this repository has no commit yet');
  if (ref !== undefined) {
    const other = await commitOf(ref, `unknown revision ${quote(ref)}`);
    commit = await ask(['merge-base', commit, other], `HEAD and ${quote(ref)} have no common history here`);
  }
  const unreadable = `git cannot read ${commit}`;
  const title = await ask(
    ['show', '--no-patch', '--no-show-signature', '--format=%h %s', commit],
    unreadable,
  );

  const blob = (id: string, file: string): Blob => ({
    matches: (bytes) => blobId(bytes, id) === id,
    read: async () => {
      // From the stream: zx's own buffer has been through UTF-8.
      const reading = git`git cat-file blob ${id}`;
      const [bytes, { ok }] = await Promise.all([buffer(reading.stdout), reading]);
      if (!ok) throw new Error(`${unreadable}:${file}`);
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
