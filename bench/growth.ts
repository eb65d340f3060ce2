// How a solver's time and memory grow with its steps.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { $ } from 'zx';
import { formatSeconds, warmMedian, type Row } from './row.ts';

const MAX_GROWTH = 13;

export function growthRow(
  name: string,
  solve: (steps: number) => { converged: boolean },
  from = 10_000,
): Row {
  const [sizes, endings] = [[from, 10 * from], new Set<boolean>()];
  const [small, large] = sizes.map((steps) => warmMedian(() => endings.add(solve(steps).converged)));
  return {
    name: `${name}, from N = ${sizes.map((steps) => steps.toLocaleString('en')).join(' to ')}`,
    measured: `${formatSeconds(small)} to ${formatSeconds(large)}: ${(large / small).toFixed(1)}×`,
    target: `at most ${MAX_GROWTH}×`,
    met: large / small <= MAX_GROWTH && !endings.has(false),
  };
}

/** Calls the library in a process of its own, so that the peak memory is that call's. Needs the build in the working folder. */
export function inFreshProcess(
  name: string,
  argument: object,
): { converged: boolean; time: number; megabytes: number } {
  const program = `
    const library = await import(${JSON.stringify(pathToFileURL(resolve('dist/index.js')).href)});
    const started = performance.now();
    const { converged } = library.${name}(${JSON.stringify(argument)});
    const time = (performance.now() - started) / 1000;
    console.log(JSON.stringify({ converged, time, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));`;
  // With `exit` the shell forks, and the child does not inherit this process's peak.
  return $.sync({ input: program, quiet: true })`${process.execPath} --input-type=module; exit`.json();
}
