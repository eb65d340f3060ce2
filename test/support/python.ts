// Runs Python's real libraries, for the slow tests of what we hand over to them.
import { execFileSync, spawnSync } from 'node:child_process';

/** Debian's own, which is the one that sees the packages python3-numpy, python3-pandas and python3-qutip. */
const PYTHON = '/usr/bin/python3';

/** Whether to skip the tests that need these modules. With REQUIRE_PYTHON, as in .ci/run, they fail instead. */
export function lacksPython(...modules) {
  const finds = `import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))`;
  if (process.env.REQUIRE_PYTHON || spawnSync(PYTHON, ['-c', finds, ...modules]).status === 0) return false;
  process.stderr.write(`Skipping the tests that need ${modules.join(', ')} in ${PYTHON}.\n`);
  return true;
}

/** Runs a program in a folder, and returns what it prints. */
export const python = (cwd, program) =>
  execFileSync(PYTHON, ['-c', program], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  });
