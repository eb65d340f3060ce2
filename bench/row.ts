/** One line of the benchmark's table. */
export interface Row {
  name: string;
  measured: string;
  target?: string;
  /** Whether the target is met. Absent if there is none, or if it could not be judged. */
  met?: boolean;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

/** The wall-clock seconds that a call takes. */
export function seconds(action: () => unknown): number {
  const started = performance.now();
  action();
  return (performance.now() - started) / 1000;
}

const WARM_UP_SECONDS = 0.5;

/** The median seconds of `repeats` calls, once half a second of calls has warmed the compiler. */
export function warmMedian(action: () => unknown, repeats = 21): number {
  for (let spent = 0; spent < WARM_UP_SECONDS;) spent += seconds(action);
  return median(Array.from({ length: repeats }, () => seconds(action)));
}

/** Three digits, in milliseconds below one second. */
export const formatSeconds = (time: number): string =>
  time < 1 ? `${Number((1000 * time).toPrecision(3))} ms` : `${Number(time.toPrecision(3))} s`;
