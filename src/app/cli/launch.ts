#!/usr/bin/env node
// The `chatter` executable.
import { EXIT_FAILED, main } from './main.ts';

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`error: cannot write the result: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? undefined : EXIT_FAILED);
});

process.exitCode = await main(process.argv.slice(2));
