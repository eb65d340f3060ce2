// Progress of long work, on standard error. Short work stays silent.

const QUIET_MILLISECONDS = 1000;

/** A listener that prints a line about what it hears, at most once a second. */
export function everySecond<Heard>(line: (heard: Heard) => string): (heard: Heard) => void {
  let spoke: number | undefined;
  return (heard) => {
    spoke ??= performance.now();
    if (performance.now() - spoke < QUIET_MILLISECONDS) return;
    spoke = performance.now();
    process.stderr.write(`${line(heard)}\n`); // the pipeline would keep a stage's console.error as a warning
  };
}

export const percentDone = (task: string): ((done: number) => void) =>
  everySecond((done) => `${task}: ${Math.floor(100 * done)}% done`);
