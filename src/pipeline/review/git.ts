// Calls git. Many machines have no bash, and each system's own shell quotes differently, so no shell is involved.
import { spawn, type SpawnOptions } from 'node:child_process';
import type { Options, ProcessPromise } from 'zx';

/** zx joins the quoted words of a command with spaces. This quoting leaves none in a word, so it can be undone. */
const WITHOUT_SHELL: Partial<Options> = {
  shell: true, // zx insists on one, but only hands it to `spawn`
  prefix: '',
  postfix: '',
  quote: encodeURIComponent,
  spawn: ((line: string, _: string[], options: SpawnOptions) => {
    const [program, ...args] = line.split(' ').map(decodeURIComponent);
    return spawn(program, args, { ...options, shell: false });
  }) as typeof spawn,
};

/** A call does not throw if git fails. Git's messages are in English, like ours. */
export async function gitIn(folder: string): Promise<(...args: string[]) => ProcessPromise> {
  const { $ } = await import('zx');
  const env = { ...process.env, LC_ALL: 'C' };
  const call = $({ ...WITHOUT_SHELL, cwd: folder, env, nothrow: true, quiet: true, sync: false });
  return (...args) => call`git --literal-pathspecs ${args}`;
}
