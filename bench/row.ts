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

/** A short call is repeated for this long, so that a moment of other work on the machine does not move its median. */
const SAMPLING_SECONDS = 3;

function repeatFor(duration: number, action: () => unknown): number[] {
  const times: number[] = [];
  for (const end = performance.now() + 1000 * duration; performance.now() < end;) times.push(seconds(action));
  return times;
}

/** The median seconds of a call, once the compiler is warm. */
export function warmMedian(action: () => unknown): number {
  repeatFor(WARM_UP_SECONDS, action);
  return median(repeatFor(SAMPLING_SECONDS, action));
}

/** Three digits, in milliseconds below one second. */
export const formatSeconds = (time: number): string =>
  time < 1 ? `${Number((1000 * time).toPrecision(3))} ms` : `${Number(time.toPrecision(3))} s`;
