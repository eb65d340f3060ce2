/**
 * Calls `work` on each item after its needs, with at most `jobs` at once. Earlier items go first. But beside running ones,
 * it takes the last item of another kind, so that the list is worked from both ends and a long last item does not start late.
 * After a failure nothing more starts, and the failure is thrown at once.
 */
export async function schedule<T>(
  items: readonly T[],
  needsOf: (item: T) => T[],
  kindOf: (item: T) => unknown,
  jobs: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const waiting = new Map(items.map((item) => [item, needsOf(item)]));
  const running = new Map<T, Promise<T>>();
  while (waiting.size + running.size > 0) {
    while (running.size < jobs) {
      const ready = [...waiting].flatMap(([item, needs]) =>
        needs.some((need) => waiting.has(need) || running.has(need)) ? [] : [item],
      );
      if (ready.length === 0) break;
      const kinds = [...running.keys()].map(kindOf);
      const item = ready.findLast((one) => running.size > 0 && !kinds.includes(kindOf(one))) ?? ready[0];
      waiting.delete(item);
      running.set(
        item,
        work(item).then(() => item),
      );
    }
    running.delete(await Promise.race(running.values()));
  }
}
