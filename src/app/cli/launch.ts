#!/usr/bin/env node
// The `chatter` executable.

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`error: cannot write the result: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? undefined : 1);
});

// `run` has a bundle of its own, so that a run with nothing to do loads no solver and none of their libraries.
const argv = process.argv.slice(2);
const { main } = await (argv[0] === 'run' ? import('./run.ts') : import('./main.ts'));
process.exitCode = await main(argv);
