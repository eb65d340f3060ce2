// Finds the releases in git's history.
import { spawnSync } from 'node:child_process';
import { root } from '../support/command.ts';
import { RELEASES } from './list.ts';

/** What git prints, or nothing if it fails. */
export function git(cwd, ...args) {
  const { status, stdout } = spawnSync('git', args, { cwd, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** Each release with its number and its commit, which is undefined if this clone lacks it. */
export const releasesIn = (folder, list = RELEASES) =>
  list.map(({ version, commit }, index) => {
    const added = [
      'log',
      '--reverse',
      '--format=%H',
      `-Sversion: '${version}'`,
      '--',
      'test/releases/list.ts',
    ];
    const name = commit ?? git(folder, ...added)?.split('\n')[0];
    return {
      number: index + 1,
      version,
      commit: name && git(folder, 'rev-parse', '--verify', `${name}^{commit}`),
    };
  });

export const releases = releasesIn(root);

/** Skips a test where the history is missing, as in a tarball. .ci/run sets REQUIRE_HISTORY, and then it fails. */
export function needHistory({ skip }) {
  const missing = releases.find(({ commit }) => !commit);
  if (!missing) return;
  const message = `release ${missing.number} is not in the git history here; in a shallow clone, run git fetch --unshallow`;
  if (process.env.REQUIRE_HISTORY) throw new Error(message);
  skip(message);
}

/** The outputs in `folder` that differ from those of the last release that had this version. */
export function changedUnder(version, folder, list = RELEASES) {
  const release = releasesIn(folder, list).findLast((one) => one.version === version);
  if (!release) return [];
  const lists = [
    git(folder, 'diff', '--name-only', release.commit, '--', 'data', 'figures'),
    git(folder, 'ls-files', '--others', '--exclude-standard', '--', 'data', 'figures'),
  ];
  if (lists.includes(undefined))
    throw new Error(`git cannot compare the outputs with release ${release.number}`);
  return lists.flatMap((names) => names.split('\n')).filter(Boolean);
}
