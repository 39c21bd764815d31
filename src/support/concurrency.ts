/** Like `Promise.all(items.map(work))`, but with at most `limit` items under way at a time. */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  limit: number,
  work: (item: Item) => Promise<Result>,
  onResult: (result: Result) => void = () => {},
): Promise<Result[]> {
  const results: Result[] = [];
  // The lanes share one iterator, so each takes the next item that is still waiting.
  const waiting = items.entries();
  const lane = async (): Promise<void> => {
    for (const [index, item] of waiting) {
      const result = await work(item);
      results[index] = result;
      onResult(result);
    }
  };
  await Promise.all(Array.from({ length: limit }, lane));
  return results;
}
