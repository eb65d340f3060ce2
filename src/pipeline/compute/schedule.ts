/**
 * Calls `work` on each item after its needs, with at most `jobs` at once; earlier items go first.
 * After a failure nothing more starts, and the failure is thrown at once.
 */
export async function schedule<T>(
  items: readonly T[],
  needsOf: (item: T) => T[],
  jobs: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const waiting = new Map(items.map((item) => [item, needsOf(item)]));
  const running = new Map<T, Promise<T>>();
  while (waiting.size + running.size > 0) {
    for (const [item, needs] of waiting) {
      if (running.size >= jobs) break;
      if (needs.some((need) => waiting.has(need) || running.has(need))) continue;
      waiting.delete(item);
      running.set(
        item,
        work(item).then(() => item),
      );
    }
    running.delete(await Promise.race(running.values()));
  }
}
