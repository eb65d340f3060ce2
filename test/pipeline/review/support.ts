import { $ } from 'zx';
import { project } from '../../support/project.ts';

export const git = ({ folder }, ...args) =>
  $({
    cwd: folder,
    quiet: true,
  })`git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false ${args}`;

export async function commit(toy, subject) {
  await git(toy, 'add', '-A');
  await git(toy, 'commit', '-m', subject);
}

export async function committed(files, ...args) {
  const toy = project(files);
  await git(toy, 'init', '-b', 'main');
  await toy.run(...args);
  await commit(toy, 'First <b>');
  return toy;
}
