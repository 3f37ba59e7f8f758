export const AHEAD_PER_THREAD = 3;

/** Starts work on a few items ahead, enough to keep the threads busy, and gives the results in the items' order. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  threads: number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const underWay: Promise<Result>[] = [];
  for (const item of items) {
    const result = start(item);
    // Its failure is met when its turn comes.
    result.catch(() => {});
    if (underWay.push(result) >= AHEAD_PER_THREAD * threads) yield* underWay.splice(0, 1);
  }
  yield* underWay;
}
