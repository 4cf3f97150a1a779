export function chunksOf<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}

const AT_ONCE = 6;

/** Like `Promise.all` over a map, but a few at a time, so as not to flood a node. */
export async function mapFew<T, R>(items: T[], task: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const chunk of chunksOf(items, AT_ONCE))
    results.push(...(await Promise.all(chunk.map(task))));
  return results;
}
