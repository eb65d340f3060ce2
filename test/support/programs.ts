import { spawnSync } from 'node:child_process';

/** Whether to skip the tests that need these programs. With REQUIRE_PROGRAMS, as in .ci/run, they fail instead. */
export function lacksPrograms(...programs) {
  const missing = programs.filter((program) => spawnSync(program, ['--version']).error);
  if (process.env.REQUIRE_PROGRAMS || missing.length === 0) return false;
  process.stderr.write(`Skipping the tests that need ${missing.join(', ')}.\n`);
  return true;
}
